description: Unlocked clocks slip the downlink every 1.25 s, and the BTS keeps it aligned
dtx: true
duration: 12s

events:
  - {at: 1s, direction: downlink, drift: 100ppm}
  - {at: 10s, direction: downlink, drift: 0}

expect:
  max-lost-frames: 12
