description: Releases the call when UFE stays 0
clause: TS 48.060 6.8.2
recalled: true
rules: []
codecs: [amr, efr, hr, amr-wb]
duration: 3500ms
events:
  - {at: 1s, direction: downlink, report-errors: 3s}
expect:
  after: 1s
  sends: [idle-pattern]
  allow: [call-dropped]
