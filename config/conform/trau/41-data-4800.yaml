description: Answers data at the intermediate rate of 8 kbit/s in kind
clause: TS 48.060 5.3, 6.2
recalled: true
rules: [framing, type-mismatch]
codec: data
data-rate: 4800
duration: 3s
expect:
  - {after: 1500ms, never-sends: [v110-16k]}
