description: Sends speech throughout when DTXd is not set
clause: TS 48.060 6.6.2
recalled: true
rules: [dtx-unrequested]
every-codec: true
duration: 6s
events:
  - {at: 0s, align: off}
expect:
  sends: [speech_good]
  never-sends: [sid_first, sid_update]
