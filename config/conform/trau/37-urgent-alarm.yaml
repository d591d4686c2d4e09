description: Sends the urgent alarm after a second without uplink sync
clause: TS 48.060 6.8.2
recalled: true
rules: []
codecs: [fr]
duration: 4s
events:
  - {at: 0s, align: off}
  - {at: 1s, direction: uplink, bad-sync: 3s}
expect:
  sends: [alarm]
  allow: [sync-loss, call-dropped]
relies-on:
  answers-within: 700ms
