description: Goes idle within two seconds of the idle pattern
clause: TS 48.060 6.3
recalled: true
duration: 3500ms
events:
  - {at: 1s, call: release}
expect:
  after: 1s
  sends: [idle-pattern]
  allow: [call-dropped]
