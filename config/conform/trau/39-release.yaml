description: Goes idle within two seconds of the idle pattern
clause: TS 48.060 6.3
recalled: true
rules: [frames-after-release]
duration: 3500ms
events:
  - {at: 0s, align: off}
  - {at: 1s, call: release}
expect:
  after: 1s
  sends: [idle-pattern]
  allow: [call-dropped]
relies-on:
  answers-within: 700ms
