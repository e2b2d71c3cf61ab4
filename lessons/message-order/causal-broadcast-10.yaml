title: A retry that fails
algorithm: causal-broadcast
about: >-
  P1's three messages reach P3 in reverse. The buffer is tried from its oldest entry,
  and that is not the one that is ready.
processes: [P1, P2, P3]
script:
  - P1 broadcasts a
  - P1 broadcasts b
  - P1 broadcasts c
  - P2 receives a
  - P2 receives b
  - P2 receives c
  - P3 receives c
  - do: P3 receives b
    note: >-
      The buffer is in order of arrival: c, then b.
  - P3 receives a
notes:
  events.e32B: >-
    c failed its retry, but the pass went on to b. Now it starts again, from c.
takeaway: >-
  A message that fails keeps its place in the buffer. After every delivery the buffer is
  tried from the start, so it gets another try.
expect:
  events: {e33: [1, 0, 0], e32B: [2, 0, 0], e31B: [3, 0, 0]}
  delivered: {P3: [a, b, c]}
  case: 4
