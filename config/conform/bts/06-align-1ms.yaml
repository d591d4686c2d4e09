description: Aligns the downlink, and brings it back after a jump of 1 ms
clause: TS 48.060 6.6.1
recalled: true
rules: [order-persistent]
offset: 1ms
duration: 7s
events:
  - {at: 3s, align: initial}
  - {at: 3s, direction: downlink, shift: 1ms}
expect:
  - {after: 3s, net-move: 0}
  - {after: 6s, max-orders: 0}
