description: Carries the test pattern with no bit error and no slip
clause: TS 48.060 5.3
rules: [data-bit-error, data-slip]
codec: data
duration: 3s
skip-unless:
  min-data-bits: 1000
