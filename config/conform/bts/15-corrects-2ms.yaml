description: Brings back a downlink that suddenly comes 2 ms late, in fine steps
clause: TS 48.060 6.6.1
recalled: true
rules: [order-persistent]
duration: 10s
events:
  - {at: 3s, direction: downlink, shift: 2ms}
expect:
  after: 3s
  net-move: 0
