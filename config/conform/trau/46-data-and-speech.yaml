description: Follows a change from data to speech and back in mid-call
clause: TS 48.060 6.4
recalled: true
rules: [framing, type-mismatch]
codec: data
rate: 16
duration: 4500ms
events:
  - {at: 0s, align: off}
  - {at: 1s, codec: fr}
  - {at: 2500ms, codec: data}
expect:
  - {after: 1s, sends: [fr]}
  - {after: 4s, sends: [data], never-sends: [fr]}
