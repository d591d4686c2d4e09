description: Does not move for reserved and TFO codes
clause: TS 48.060 5.5.1.2.1
rules: [timing-jump, order-echo]
rate: 16
duration: 3200ms
events:
  - {at: 0s, align: off}
  # A TRAU that moves for no code at all would show nothing by staying in place.
  - {at: 200ms, tac: 1}
  - {at: 1400ms, tac: 41}
  - {at: 1700ms, tac: 55}
  - {at: 2000ms, tac: 56}
  - {at: 2300ms, tac: 60}
expect:
  after: 1400ms
  moves: []
skip-unless:
  min-moves: 1
