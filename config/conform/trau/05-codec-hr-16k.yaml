description: Carries HR at 16 kbit/s
clause: TS 48.060 5.5.1.1
rules: [framing, type-mismatch, speech-damaged, speech-lost]
codecs: [hr]
rate: 16
duration: 3s
events:
  - {at: 0s, align: off}
expect:
  sends: [hr, speech_good]
