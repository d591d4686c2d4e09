description: Follows CMR down and up again
clause: TS 48.060 5.5.1.2.1
codecs: [amr]
rate: 16
duration: 5s
events:
  - {at: 1500ms, mode: 4.75, direction: downlink}
  - {at: 3s, mode: 7.95, direction: downlink}
expect:
  direction: downlink
  sends: [4.75, 5.90]
  final-mode: 7.95
