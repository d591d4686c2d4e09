description: Steps the uplink down to the mode that CMR allows; its set must have 5.90 or below
clause: TS 48.060 5.5.1.2.1
rules: [cmr-ignored]
codecs: [amr]
duration: 5s
events:
  - {at: 1s, cmr: 5.90}
expect:
  after: 3s
  never-sends: [6.70, 7.40, 7.95, 10.2, 12.2]
skip-unless:
  sends: [speech_good]
