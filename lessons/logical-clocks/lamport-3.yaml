title: Waiting for nothing
algorithm: lamport
about: >-
  Here each event adds d = 2. P1 and P2 each write to P3, and know nothing of each other.
  What if P3 had to handle messages in the order of their timestamps?
processes: [P1, P2, P3]
options: {d: 2}
script:
  - P1 sends a to P3
  - P2 ticks
  - P2 ticks
  - P2 sends b to P3
  - do: P3 receives b
    note: b carries 6 and a carries 2. In timestamp order, b would have to wait for a.
  - P3 receives a
compare: [e11 vs e23]
notes:
  relations.e11 vs e23: b does not depend on a, so that wait would be needless.
takeaway: >-
  Timestamp order keeps every cause before its effect, and also makes concurrent
  messages wait for each other.
expect:
  events: {e11: 2, e23: 6, e31: 8, e32: 10}
  order: [e11, e21, e22, e23, e31, e32]
  relations: {e11 vs e23: concurrent}
