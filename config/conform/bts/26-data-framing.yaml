description: Sends every data frame with its sync bits right
clause: TS 48.060 5.3, 6.8.1
rules: [framing]
codec: data
duration: 3s
