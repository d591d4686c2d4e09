description: Three calls, with faults to find
dtx: true
duration: 8s
channels:
  - {channel: 1.0, codec: amr}
  - {channel: 1.1, codec: efr, fer: 3%}
  - {channel: 2.0a, codec: hr}

events:
  - {at: 2s, channel: 1.0, cir: 5, over: 1s}
  - {at: 4s, channel: 1.0, cir: 30, over: 1s}
  - {at: 3s, channel: 1.0, direction: uplink, bad-crc: 60ms}
  - {at: 5s, channel: 1.1, direction: downlink, bad-sync: 120ms}
  - {at: 6s, channel: 1.0, tac: 45}

expect:
  findings: [crc, sync-loss, reserved-tac]
  allow: [line-damage]
