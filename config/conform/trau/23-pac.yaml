description: Inverts the RIF phase once for PAC, and does not move
clause: TS 48.060 5.5.1.2.1
rules: [phase-ignored]
codecs: [amr, amr-wb]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 2s, pac: true}
expect:
  inversions: 1
  moves: []
