description: Sets TAF in every 24th frame
clause: TS 48.060 5.5.1.1
recalled: true
codecs: [fr, efr, hr]
duration: 3s
