title: Wait only for your own
algorithm: causal-matrix
about: >-
  P1 writes to P3, then to P2, and P2 writes on to P3. Both b and c come after a. Only
  one of them has to wait for it.
processes: [P1, P2, P3]
script:
  - P1 sends a to P3
  - P1 sends b to P2
  - do: P2 receives b
    note: a is not for P2, so b need not wait.
  - P2 sends c to P3
  - do: P3 receives c
    note: Row 1 of column 3 counts a.
  - P3 receives a
takeaway: >-
  A message waits only for earlier messages to the same process. The price is a whole
  matrix on every message.
expect:
  delivered: {P2: [b], P3: [a, c]}
