title: An orphan two steps away
algorithm: cuts
about: >-
  News passes from P1 through P2 to P3. A cut may bend as much as it likes; only the
  arrows that cross it matter.
processes: [P1, P2, P3]
script:
  - P1 ticks
  - P3 ticks
  - P1 sends a to P2
  - P2 receives a
  - P2 sends b to P3
  - P3 receives b
  - P1 ticks
cuts:
  c1: {P1: 3, P2: 0, P3: 1}
  c2: {P1: 1, P2: 2, P3: 2}
notes:
  cuts.c1: No instant looked like this, but a slower a would have made one.
  cuts.c2: b is wholly inside, and that does not help.
takeaway: >-
  One orphan anywhere spoils the whole cut. The vectors find it without looking at a
  single message.
expect:
  cuts:
    c1: {verdict: consistent, in_transit: [a], orphans: []}
    c2: {verdict: inconsistent, in_transit: [], orphans: [a]}
