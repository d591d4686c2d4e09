description: Carries HR at 8 kbit/s
clause: TS 48.061 5
codecs: [hr]
rate: 8
duration: 3s
expect:
  sends: [hr, speech_good]
