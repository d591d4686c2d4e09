description: Sets the UFE of E-TRAU frames to 1 after a wrong sync bit, and to 0 otherwise
clause: TS 48.060 5.5.4
recalled: true
rules: [framing]
codec: data
data-rate: 14400
duration: 4s
events:
  - {at: 1500ms, direction: uplink, bad-sync: 40ms}
expect:
  - {after: 1500ms, min-error-reports: 1}
  - {after: 3s, max-error-reports: 0}
skip-unless-sends: [e-trau]
