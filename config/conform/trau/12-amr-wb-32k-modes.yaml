description: Sends AMR-WB 12.65, 15.85, 23.85 at 32 kbit/s on request
clause: TS 48.060 5.5.1.3
rules: [cmr-ignored, mode-change, type-mismatch]
codecs: [amr-wb]
rate: 32
modes: [12.65, 15.85, 23.85]
duration: 5s
events:
  - {at: 0s, align: off}
  - {at: 0s, mode: 12.65}
  - {at: 2s, mode: 15.85}
  - {at: 3s, mode: 23.85}
expect:
  sends: [12.65, 15.85, 23.85]
