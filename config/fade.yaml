description: The radio fades and recovers, and both directions adapt
codec: amr
modes: [4.75, 5.90, 7.95, 12.2]
thresholds: [6.5, 12.5, 18.5]   # dB between each two modes
hysteresis: 2
dtx: true
duration: 12s

events:
  - {at: 2s, cir: 3, over: 3s}
  - {at: 7s, cir: 25, over: 2s}

expect:
  aligned-within: 500ms
  final-mode: 12.2
  max-radio-loss: 20
