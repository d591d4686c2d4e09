description: The usual frame error rates, and a burst. Radio loss is not line damage
channels:
  - {channel: 1.0, fer: 0.5%}
  - {channel: 1.1, fer: 1%}
  - {channel: 1.2, fer: 3%}
duration: 20s

events:
  - {at: 10s, channel: 1.0, radio-burst: 200ms}

expect:
  max-radio-loss: 90            # bad and degraded frames, per direction
