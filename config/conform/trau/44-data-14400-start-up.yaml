description: Answers the sync frames of 14.4 kbit/s, and then follows to E-TRAU frames
clause: TS 48.060 6.2
recalled: true
rules: [framing, type-mismatch]
codec: data
data-rate: 14400
duration: 3s
expect:
  sends: [sync-14400, e-trau]
