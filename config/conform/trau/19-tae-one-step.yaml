description: Adds TAE to TAC in one step
clause: TS 48.060 5.5.1.2.2
codecs: [amr, amr-wb]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 14, tae: 3}
expect:
  moves: [7375us]
