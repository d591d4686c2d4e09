description: Keeps its own frames exactly 20 ms apart
clause: TS 48.060 6.6.1
recalled: true
rules: [timing-jump]
duration: 3s
expect:
  direction: uplink
  moves: []
