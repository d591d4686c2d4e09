description: Keeps the call through 300 ms without downlink sync
clause: TS 48.060 6.8.2
recalled: true
rules: [sync-loss, frame-missing]
duration: 4s
events:
  - {at: 1500ms, direction: downlink, bad-sync: 300ms}
expect:
  direction: uplink
  calls: 1
  never-sends: [idle-pattern]
