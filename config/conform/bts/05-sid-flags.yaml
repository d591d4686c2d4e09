description: Marks SID frames as their payload says
clause: TS 48.060 5.5.1.1
rules: [sid-flag, speech-damaged, speech-lost]
codecs: [fr, efr, hr]
skip-unless-sends: sid_update
every-codec: true
duration: 6s
