description: Raw orders move the downlink, and the BTS then puts it right again
offset: 0
duration: 8s

events:
  - {at: 0s, align: off}        # the BTS gives no orders of its own
  - {at: 300ms, tac: 4}         # delay 4 x 500 us
  - {at: 1s, tac: 63}           # advance 250 us
  - {at: 2s, pac: true}         # invert the RIF phase
  - {at: 3s, align: on}
