description: Carries HR at 8 kbit/s
clause: TS 48.061 5
rules: [framing, type-mismatch, speech-damaged, speech-lost]
codecs: [hr]
rate: 8
duration: 3s
events:
  - {at: 0s, align: off}
expect:
  sends: [hr, speech_good]
