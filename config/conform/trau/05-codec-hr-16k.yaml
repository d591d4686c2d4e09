description: Carries HR at 16 kbit/s
clause: TS 48.060 5.5.1.1
codecs: [hr]
rate: 16
duration: 3s
expect:
  sends: [hr, speech_good]
