title: A sender that takes part
algorithm: total-order
about: >-
  A sender delivers its own message only if it names itself. Here both processes do,
  and their messages cross.
processes: [P1, P2]
script:
  - P1 sends a to P1 and P2
  - P2 sends b to P1 and P2
  - P2 receives a
  - P1 receives b
  - P1 receives proposal for a from P2
  - P2 receives proposal for b from P1
  - do: P1 receives final for b
    note: b is ahead of a, though P1 wrote a itself.
  - P2 receives final for a
takeaway: A sender cannot deliver even its own message until the order is agreed.
expect:
  delivered: {P1: [b, a], P2: [b, a]}
  timestamps: {a: 2.2, b: 2.1}
