description: Moves by only 250 us for a long order in the Static state
clause: TS 48.060 6.9.1
recalled: true
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 20}
expect:
  moves: [250us]
