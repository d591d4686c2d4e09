description: Keeps the codec's hangover of speech frames after DTX is switched on
clause: TS 26.093 A.5.1.1
rules: [dtx-hangover]
every-codec: true
duration: 9s
events:
  - {at: 0s, align: off}
  - {at: 1400ms, dtx: on}
  - {at: 2100ms, dtx: off}
  - {at: 3400ms, dtx: on}
  - {at: 4100ms, dtx: off}
  - {at: 5400ms, dtx: on}
  - {at: 6100ms, dtx: off}
  - {at: 7400ms, dtx: on}
skip-unless-sends: sid_update
