description: Follows a change from FR to EFR without a gap
clause: TS 48.060 6.4
recalled: true
rules: [type-mismatch, sync-loss, frame-missing]
codecs: [fr]
duration: 3s
events:
  - {at: 0s, align: off}
  - {at: 1s, codec: efr}
expect:
  direction: downlink
  final-codec: efr
relies-on:
  answers-within: 700ms
