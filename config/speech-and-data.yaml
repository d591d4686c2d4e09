description: A call changes from speech to data at two rates, and back
codec: amr
duration: 10s
events:
  - {at: 2s, codec: data, data-rate: 9600}
  - {at: 5s, codec: data, data-rate: 14400}
  - {at: 8s, codec: efr}
expect:
  sends: [amr, v110-16k, sync-14400, e-trau, efr]
  min-data-bits: 60000
  calls: 1
