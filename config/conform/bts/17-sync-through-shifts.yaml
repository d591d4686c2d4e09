description: Keeps its call and its frames while the downlink moves
clause: TS 48.060 6.8.2
recalled: true
rules: [sync-loss, frame-missing]
duration: 5s
events:
  - {at: 2s, direction: downlink, shift: 19.5ms}
  - {at: 2500ms, direction: downlink, shift: 500us}
  - {at: 3s, direction: downlink, shift: -250us}
  - {at: 3500ms, direction: downlink, shift: 250us}
expect:
  direction: uplink
  calls: 1
  never-sends: [idle-pattern]
