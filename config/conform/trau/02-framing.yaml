description: Keeps sync bits, CRCs, spare bits and timing right through a call
clause: TS 48.060 5.5.1, 6.8.1
rules: [framing, rif-alternation, timing-jump, reserved-tac, tfo-disabled, downlink-class, downlink-empty, sid-flag]
duration: 3s
events:
  - {at: 0s, align: off}
expect:
  moves: []
