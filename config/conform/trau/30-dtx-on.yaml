description: Pauses with SID frames when DTXd is set; its input must have pauses
clause: TS 26.093 A.5.1.1
dtx: true
duration: 6s
expect:
  sends: [sid_update]
