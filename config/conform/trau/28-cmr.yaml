description: Follows CMR down and up again
clause: TS 48.060 5.5.1.2.1
rules: [cmr-ignored, mode-change, mode-step]
codecs: [amr]
rate: 16
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 1500ms, mode: 4.75, direction: downlink}
  - {at: 3s, mode: 7.95, direction: downlink}
expect:
  direction: downlink
  sends: [4.75, 5.90]
  final-mode: 7.95
