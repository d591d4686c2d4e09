description: Sends AMR-WB 6.60, 8.85, 12.65 at 16 kbit/s on request
clause: TS 48.060 5.5.1.3
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr-wb]
rate: 16
modes: [6.60, 8.85, 12.65]
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 6.60}
  - {at: 2s, mode: 8.85}
  - {at: 3s, mode: 12.65}
expect:
  sends: [6.60, 8.85, 12.65]
