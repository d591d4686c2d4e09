description: Sends AMR 4.75, 5.15, 5.90, 6.70 at 16 kbit/s on request
clause: TS 48.060 5.5.1.2
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr]
rate: 16
modes: [4.75, 5.15, 5.90, 6.70]
duration: 6s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 4.75}
  - {at: 2s, mode: 5.15}
  - {at: 3s, mode: 5.90}
  - {at: 4s, mode: 6.70}
expect:
  sends: [4.75, 5.15, 5.90, 6.70]
