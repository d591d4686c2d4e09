description: Orders the RIF phase back when the downlink changes it
clause: TS 48.060 6.6.1.2.1
recalled: true
rules: [order-persistent]
codecs: [amr, amr-wb]
duration: 6s
events:
  - {at: 3s, invert-phase: true}
expect:
  after: 3s
  inversions: 2
