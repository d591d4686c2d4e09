description: Carries FR at 16 kbit/s
clause: TS 48.060 5.5.1.1
codecs: [fr]
rate: 16
duration: 3s
expect:
  sends: [fr, speech_good]
