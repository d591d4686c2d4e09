description: Adds TAE to TAC in one step
clause: TS 48.060 5.5.1.2.2
rules: [order-ignored, order-wrong, order-echo, timing-jump]
codecs: [amr, amr-wb]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 14, tae: 3}
expect:
  moves: [7375us]
relies-on:
  answers-within: 700ms
  never-moves: [125us, 250us]
