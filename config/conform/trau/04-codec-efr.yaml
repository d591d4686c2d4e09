description: Carries EFR at 16 kbit/s
clause: TS 48.060 5.5.1.1
codecs: [efr]
rate: 16
duration: 3s
expect:
  sends: [efr, speech_good]
