title: Concurrent is not transitive
algorithm: happened-before
about: >-
  a is concurrent with b, and b is concurrent with c. Must a be concurrent with c?
processes: [P1, P2]
script:
  - P1 ticks as a
  - P2 ticks as b
  - P1 ticks as c
compare: [a vs b, b vs c, a vs c]
notes:
  relations.a vs c: Both are concurrent with b, and still a happened before c.
takeaway: >-
  Concurrent does not mean at the same time. It means that neither event could have
  influenced the other.
expect:
  relations: {a vs b: concurrent, b vs c: concurrent, a vs c: before}
