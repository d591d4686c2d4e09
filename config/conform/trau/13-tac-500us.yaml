description: Delays by 500 us for TAC 1 at the start of a call
clause: TS 48.060 5.5.1.2.1
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 1}
expect:
  moves: [500us]
relies-on:
  answers-within: 700ms
  never-moves: [250us]
