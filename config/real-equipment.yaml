description: A BTS that repeats its order in every frame, and a TRAU that mirrors CMR
repeat-orders: true             # as a Nokia InSite does
mirror-cmr: true                # as a Nokia TCSM2 does
offset: 6ms
duration: 6s

events:
  - {at: 2s, direction: downlink, mode: 5.90}

expect:
  aligned-within: 500ms
  final-mode: 5.90              # in the uplink too: the mirrored CMR holds it down
