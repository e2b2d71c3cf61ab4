title: An orphan among three processes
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
  cuts.c1: The run was never in this state, but it would have been if a had been slower.
  cuts.c2: b is wholly inside the cut, but a is still an orphan.
takeaway: >-
  One orphan anywhere makes the whole cut inconsistent. The vectors find it without
  looking at the messages.
expect:
  cuts:
    c1: {verdict: consistent, in_transit: [a], orphans: []}
    c2: {verdict: inconsistent, in_transit: [], orphans: [a]}
