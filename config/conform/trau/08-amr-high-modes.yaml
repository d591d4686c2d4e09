description: Sends AMR 7.40, 7.95, 10.2, 12.2 at 16 kbit/s on request
clause: TS 48.060 5.5.1.2
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr]
rate: 16
modes: [7.40, 7.95, 10.2, 12.2]
duration: 6s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 7.40}
  - {at: 2s, mode: 7.95}
  - {at: 3s, mode: 10.2}
  - {at: 4s, mode: 12.2}
expect:
  sends: [7.40, 7.95, 10.2, 12.2]
