description: Brings the downlink back after a jump of 15 ms, and orders the phase that this costs
clause: TS 48.060 6.6.1.2.1
recalled: true
rules: [order-persistent]
codecs: [amr, amr-wb]
offset: 15ms
duration: 7s
events:
  - {at: 3s, align: initial}
  - {at: 3s, direction: downlink, shift: 15ms}
expect:
  - {after: 3s, net-move: 0, inversions: 1}
  - {after: 6s, max-orders: 0}
