description: Keeps the call through downlink frames with wrong CRCs
clause: TS 48.060 6.8.2
recalled: true
rules: [sync-loss, frame-missing]
codecs: [amr, efr, hr, amr-wb]
duration: 4s
events:
  - {at: 1500ms, direction: downlink, bad-crc: 200ms}
expect:
  direction: uplink
  calls: 1
  never-sends: [idle-pattern]
