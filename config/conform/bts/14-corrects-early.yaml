description: Brings back a downlink that suddenly comes 250 us early
clause: TS 48.060 6.6.1
recalled: true
rules: [order-persistent]
duration: 6s
events:
  - {at: 3s, direction: downlink, shift: -250us}
expect:
  after: 3s
  net-move: 0
