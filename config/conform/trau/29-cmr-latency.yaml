description: Follows each CMR within 300 ms of the round trip
clause: TS 48.060 5.5.1.2.1
recalled: true
rules: [cmr-ignored]
codecs: [amr]
rate: 16
modes: [5.90, 12.2]
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 2s, mode: 5.90}
  - {at: 3500ms, mode: 12.2}
expect:
  max-cmr-latency: 300ms
