description: Gives no order once the downlink is in place
clause: TS 48.060 6.6.1
recalled: true
rules: [order-persistent]
offset: 7ms
duration: 6s
expect:
  after: 3s
  max-orders: 0
skip-unless:
  min-orders: 1
