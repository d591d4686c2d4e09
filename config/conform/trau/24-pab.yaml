description: Inverts the RIF phase for PAB, together with a delay
clause: TS 48.060 5.5.1.2.2
rules: [phase-ignored]
codecs: [amr, amr-wb]
rate: 16
duration: 1500ms
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 6, pab: 1}
expect:
  inversions: 1
  moves: [3ms]
relies-on:
  answers-within: 700ms
  never-moves: [250us]
