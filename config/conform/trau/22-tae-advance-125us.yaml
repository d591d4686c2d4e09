description: Advances by 125 us for TAC 39 with TAE 3
clause: TS 48.060 5.5.1.2.2
rules: [order-ignored, order-wrong, order-echo, timing-jump]
codecs: [amr, amr-wb]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 39, tae: 3}
expect:
  moves: [-125us]
relies-on:
  never-moves: [19875us]
