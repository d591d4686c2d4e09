description: Carries FR at 16 kbit/s
clause: TS 48.060 5.5.1.1
rules: [framing, type-mismatch, speech-damaged, speech-lost]
codecs: [fr]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
expect:
  sends: [fr, speech_good]
