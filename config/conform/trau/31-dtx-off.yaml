description: Sends speech throughout when DTXd is not set
clause: TS 48.060 6.6.2
recalled: true
duration: 6s
expect:
  never-sends: [sid_first, sid_update]
