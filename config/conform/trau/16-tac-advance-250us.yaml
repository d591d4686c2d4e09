description: Advances by 250 us for TAC 63 in the Static state
clause: TS 48.060 5.5.1.2.1
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 63}
expect:
  moves: [-250us]
relies-on:
  never-moves: [19.5ms]
