description: Sends every frame with its sync bits and CRCs right
clause: TS 48.060 5.5.1, 6.8.1
rules: [framing, reserved-tac, tfo-disabled, speech-damaged, speech-lost]
duration: 4s
expect:
  sends: [speech_good]
