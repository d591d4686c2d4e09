description: Reports a loss of uplink sync, keeps sending, and finds sync again
clause: TS 48.060 6.8.2
rules: [ufe-missing]
codecs: [amr, efr, hr, amr-wb]
duration: 4s
events:
  - {at: 0s, align: off}
  - {at: 1500ms, direction: uplink, bad-sync: 300ms}
expect:
  - {min-error-reports: 8}
  - {after: 3s, max-error-reports: 0}
  - {direction: downlink, calls: 1}
