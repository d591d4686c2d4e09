description: Returns to the Initial state when the uplink jumps
clause: TS 48.060 6.6.1
recalled: true
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 3500ms
events:
  - {at: 0s, align: off}
  - {at: 2s, handover: 5ms}
  - {at: 2200ms, tac: 10}
expect:
  moves: [5ms]
