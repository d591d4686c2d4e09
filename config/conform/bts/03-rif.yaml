description: Alternates RIF, and so CMI and CMR
clause: TS 48.060 5.5.1.2.1
rules: [rif-alternation]
codecs: [amr, amr-wb]
duration: 3s
expect:
  direction: uplink
  inversions: 0
