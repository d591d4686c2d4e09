description: Every codec at every rate, side by side
dtx: true
channels:
  - {channel: 1.0, codec: fr}
  - {channel: 1.1, codec: efr}
  - {channel: 1.2, codec: hr}
  - {channel: 1.3a, codec: hr}                  # a half names an 8 kbit/s channel
  - {channel: 1.3b, codec: amr}
  - {channel: 2.0, codec: amr-wb, rate: 32}     # takes 2.0 and 2.1
  - {channel: 2.2, codec: amr-wb}
  - {channel: 2.3, codec: amr, modes: [5.15, 10.2]}

expect:
  aligned-within: 1s
