description: Sends seven speech frames after DTX is switched on
clause: TS 26.093 A.5.1.1
codecs: [amr, amr-wb]
duration: 7s
events:
  - {at: 1000ms, dtx: on}
  - {at: 1400ms, dtx: off}
  - {at: 2500ms, dtx: on}
  - {at: 2900ms, dtx: off}
  - {at: 4000ms, dtx: on}
  - {at: 4400ms, dtx: off}
  - {at: 5500ms, dtx: on}
  - {at: 5900ms, dtx: off}
