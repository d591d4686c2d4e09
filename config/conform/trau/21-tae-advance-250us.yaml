description: Advances by 250 us for TAC 39 with TAE 2
clause: TS 48.060 5.5.1.2.2
rules: [order-ignored, order-wrong, order-echo, timing-jump]
codecs: [amr, amr-wb]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 39, tae: 2}
expect:
  moves: [-250us]
relies-on:
  never-moves: [19750us]
