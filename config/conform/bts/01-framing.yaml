description: Sends every frame with its sync bits and CRCs right
clause: TS 48.060 5.5.1, 6.8.1
duration: 4s
expect:
  sends: [speech_good]
