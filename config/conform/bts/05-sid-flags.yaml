description: Marks SID frames as their payload says
clause: TS 48.060 5.5.1.1
codecs: [fr, efr, hr]
skip-unless-sends: sid_update
duration: 6s
