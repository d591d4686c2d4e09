description: A call opens in FR and changes to EFR without a gap, as real BTSs do
codec: fr
duration: 6s

events:
  - {at: 740ms, codec: efr}
  - {at: 2s, dtx: on}
  - {at: 4s, codec: amr, modes: [4.75, 7.40]}

expect:
  final-codec: amr
  final-mode: 7.40
