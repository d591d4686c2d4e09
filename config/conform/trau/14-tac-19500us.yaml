description: Delays by 19.5 ms for TAC 39 at the start of a call
clause: TS 48.060 5.5.1.2.1
rules: [order-ignored, order-wrong, order-echo, timing-jump]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 39}
expect:
  moves: [19.5ms]
relies-on:
  answers-within: 700ms
  never-moves: [250us]
