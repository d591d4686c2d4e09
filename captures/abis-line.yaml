description: The calls of abis-line.pcap.gz. The second loses its downlink, and the BTS gives it up
dtx: true
duration: 7s
channels:
  - {channel: 2.1, codec: efr}
  - {channel: 2.2, codec: amr}
  - {channel: 2.3, codec: fr}

events:
  - {at: 0s, call: release}
  - {at: 500ms, channel: 2.1, call: start}
  - {at: 3500ms, channel: 2.1, call: release}
  - {at: 1s, channel: 2.2, call: start}
  - {at: 4s, channel: 2.2, direction: downlink, bad-sync: 3s}
  - {at: 5120ms, channel: 2.2, call: release}
  - {at: 5s, channel: 2.3, call: start}

expect:
  allow: [line-damage, call-dropped, ufe-missing]
