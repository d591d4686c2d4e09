description: The call survives a short AIS; a long outage releases it, and the BTS calls again
codec: efr
duration: 12s

events:
  - {at: 2s, ais: 300ms}
  - {at: 5s, outage: 2s}

expect:
  findings: [sync-loss]
  allow: [line-damage]
  calls: 2
