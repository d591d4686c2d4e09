description: Sets UFE to 0 after a wrong CRC, and then to 1 again
clause: TS 48.060 5.5.1.2.1
rules: [ufe-missing, ufe-unjustified]
codecs: [amr, efr, hr, amr-wb]
duration: 3500ms
events:
  - {at: 0s, align: off}
  - {at: 1s, direction: uplink, bad-crc: 40ms}
expect:
  - {after: 1s, min-error-reports: 1}
  - {after: 2500ms, max-error-reports: 0}
relies-on:
  answers-within: 700ms
