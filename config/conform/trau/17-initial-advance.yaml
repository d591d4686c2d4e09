description: Turns an advance into a delay of 19.5 ms in the Initial state
clause: TS 48.060 6.6.1
recalled: true
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 63}
expect:
  moves: [19.5ms]
