description: Does not move for reserved and TFO codes
clause: TS 48.060 5.5.1.2.1
rules: [timing-jump, order-echo]
rate: 16
duration: 2s
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 41}
  - {at: 500ms, tac: 55}
  - {at: 800ms, tac: 56}
  - {at: 1100ms, tac: 60}
expect:
  moves: []
