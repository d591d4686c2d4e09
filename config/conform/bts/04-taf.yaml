description: Sets TAF in every 24th frame
clause: TS 48.060 5.5.1.1
recalled: true
rules: [taf-spacing]
codecs: [fr, efr, hr]
every-codec: true
duration: 3s
expect:
  sends: [taf]
