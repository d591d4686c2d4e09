description: Keeps UFE at 1 for sound frames that are marked as bad
clause: TS 48.060 5.5.1.2.1
rules: [ufe-missing, ufe-unjustified]
codecs: [amr, efr, hr, amr-wb]
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 1500ms, direction: uplink, radio-burst: 300ms}
expect:
  max-error-reports: 0
