description: Aligns the downlink, and brings it back after a jump of 19875 us
clause: TS 48.060 6.6.1
recalled: true
rules: [order-persistent]
codecs: [amr, amr-wb]
offset: 19875us
duration: 7s
events:
  - {at: 3s, align: initial}
  - {at: 3s, direction: downlink, shift: 19875us}
expect:
  - {after: 3s, net-move: 0}
  - {after: 6s, max-orders: 0}
skip-unless:
  after: 3s
  min-orders: 1
