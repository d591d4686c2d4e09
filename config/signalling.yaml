description: FACCH and RATSCCH steal frames on a half-rate channel, in speech and in a pause
rate: 8
dtx: true
duration: 6s

events:
  - {at: 1s, talk: 1s}
  - {at: 1.5s, facch: 3}
  - {at: 2s, silence: 3s}
  - {at: 3s, ratscch: 1}
  - {at: 4s, facch: 1, direction: uplink}

expect:
  final-mode: 7.40
