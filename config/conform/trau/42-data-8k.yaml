description: Carries half-rate data at 8 kbit/s
clause: TS 48.061 5.2
rules: [framing, type-mismatch, data-bit-error, data-slip]
codec: data
data-rate: 4800
rate: 8
duration: 3s
expect:
  sends: [hr-v110]
