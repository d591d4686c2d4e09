description: AMR-WB at 32 kbit/s, with channel b four frames behind channel a
codec: amr-wb
modes: [6.60, 12.65, 15.85, 23.85]
extension-delay: 4
duration: 6s

events:
  - {at: 3s, mode: 15.85}

expect:
  final-mode: 15.85
