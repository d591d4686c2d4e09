description: Gives no order once the downlink is in place
clause: TS 48.060 6.6.1
recalled: true
duration: 6s
expect:
  after: 3s
  max-orders: 0
