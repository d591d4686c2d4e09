description: Changes modes one step at a time
clause: TS 45.009 3
recalled: true
rules: [mode-step, mode-change]
codecs: [amr]
duration: 6s
events:
  - {at: 2s, cmr: 4.75}
  - {at: 2600ms, cmr: auto}
skip-unless:
  after: 2s
  min-mode-changes: 1
