description: Passes on SID_FIRST and then a SID_UPDATE in every 8th frame; the mobile must pause
clause: TS 26.093 A.5.1.1
rules: [sid-timing]
codecs: [amr, amr-wb]
skip-unless-sends: sid_first
every-codec: true
duration: 6s
expect:
  sends: [sid_update]
