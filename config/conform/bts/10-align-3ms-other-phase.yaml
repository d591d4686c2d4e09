description: Aligns the downlink, and brings it back after a jump of 3 ms and of the RIF phase
clause: TS 48.060 6.6.1.2.1
recalled: true
rules: [order-persistent]
codecs: [amr, amr-wb]
offset: 3ms
wrong-phase: true
duration: 7s
events:
  - {at: 3s, align: initial}
  - {at: 3s, direction: downlink, shift: 3ms}
  - {at: 3s, invert-phase: true}
expect:
  - {after: 3s, net-move: 0, inversions: 1}
  - {after: 6s, max-orders: 0}
