description: Follows a change from FR to EFR without a gap
clause: TS 48.060 6.4
recalled: true
codecs: [fr]
duration: 3s
events:
  - {at: 1s, codec: efr}
expect:
  direction: downlink
  final-codec: efr
