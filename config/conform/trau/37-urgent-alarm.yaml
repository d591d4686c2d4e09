description: Sends the urgent alarm after a second without uplink sync
clause: TS 48.060 6.8.2
recalled: true
codecs: [fr]
duration: 4s
events:
  - {at: 1s, direction: uplink, bad-sync: 3s}
expect:
  sends: [alarm]
  allow: [sync-loss, call-dropped]
