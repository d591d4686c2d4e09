description: Delays by 125 us for TAC 0 with TAE 1
clause: TS 48.060 5.5.1.2.2
rules: [order-ignored, order-wrong, order-echo, timing-jump]
codecs: [amr, amr-wb]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, tac: 0, tae: 1}
expect:
  moves: [125us]
