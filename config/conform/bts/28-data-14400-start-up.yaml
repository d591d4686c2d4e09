description: Goes on to E-TRAU frames once its sync frames of 14.4 kbit/s are answered
clause: TS 48.060 6.2
recalled: true
rules: [data-start-up]
codec: data
data-rate: 14400
duration: 3s
expect:
  - {after: 2s, sends: [e-trau], never-sends: [sync-14400]}
skip-unless-sends: [sync-14400]
