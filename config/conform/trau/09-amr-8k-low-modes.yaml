description: Sends AMR 4.75, 5.15, 5.90 at 8 kbit/s on request
clause: TS 48.061 5
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr]
rate: 8
modes: [4.75, 5.15, 5.90]
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 4.75}
  - {at: 2s, mode: 5.15}
  - {at: 3s, mode: 5.90}
expect:
  sends: [4.75, 5.15, 5.90]
