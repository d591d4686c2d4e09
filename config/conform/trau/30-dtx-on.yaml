description: Pauses with SID frames when DTXd is set; its input must have pauses
clause: TS 26.093 A.5.1.1
rules: [sid-timing, sid-flag, dtx-hangover, downlink-class, downlink-empty, speech-damaged, speech-lost]
dtx: true
every-codec: true
duration: 6s
events:
  - {at: 0s, align: off}
expect:
  sends: [sid_update]
