description: Sends AMR 5.90, 6.70, 7.40 at 8 kbit/s on request
clause: TS 48.061 5
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr]
rate: 8
modes: [5.90, 6.70, 7.40]
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 5.90}
  - {at: 2s, mode: 6.70}
  - {at: 3s, mode: 7.40}
expect:
  sends: [5.90, 6.70, 7.40]
