description: Keeps sync bits, CRCs, spare bits and timing right through a call
clause: TS 48.060 5.5.1, 6.8.1
duration: 3s
events:
  - {at: 0s, align: off}
expect:
  moves: []
