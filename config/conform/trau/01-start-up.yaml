description: Answers the first uplink frames with sound frames of their type
clause: TS 48.060 6.2
recalled: true
rules: [framing, type-mismatch, slow-answer]
duration: 2s
events:
  - {at: 0s, align: off}
expect:
  answers-within: 700ms
