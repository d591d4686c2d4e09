description: Delays by 250 us for TAC 62
clause: TS 48.060 5.5.1.2.1
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 62}
expect:
  moves: [250us]
