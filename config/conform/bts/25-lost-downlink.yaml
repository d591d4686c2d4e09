description: Releases the call when downlink sync stays lost
clause: TS 48.060 6.8.2
recalled: true
rules: []
duration: 3500ms
events:
  - {at: 1s, direction: downlink, bad-sync: 3s}
expect:
  after: 1s
  sends: [idle-pattern]
  allow: [call-dropped]
