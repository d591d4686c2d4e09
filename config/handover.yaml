description: A handover in a speech pause moves the uplink, and the downlink follows
dtx: true
delay: 10ms
duration: 6s

events:
  - {at: 1.5s, silence: 3s, direction: uplink}
  - {at: 2.3s, facch: 2}        # the handover command
  - {at: 2.5s, handover: 7ms}   # the new cell's frames are this much later

expect:
  findings: [timing-jump]       # must be reported
