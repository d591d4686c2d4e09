description: Lets three frames pass between adjustments when an order is repeated
clause: TS 48.060 6.6.1
recalled: true
rules: [hold-off]
rate: 16
duration: 2s
events:
  - {at: 0s, align: off}
  - {at: 200ms, tac: 2, for: 600ms}
expect:
  min-moves: 3
