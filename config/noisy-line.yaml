description: Bit errors in the uplink and a burst in the downlink
events:
  - {at: 1s, direction: uplink, ber: 1e-4}
  - {at: 4s, direction: downlink, burst: 100ms}
  - {at: 8s, ber: 0}

expect:
  findings: [crc, sync-loss]
  max-lost-frames: 25           # per direction; a limit also excuses the line damage itself
