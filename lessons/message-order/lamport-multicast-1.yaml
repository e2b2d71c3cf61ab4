title: One account, two replicas
algorithm: lamport-multicast
beyond: true
about: >-
  R1 takes a deposit d while R2 adds interest i. The balances stay alike only if
  both apply the two in one order.
processes: {R1: 3, R2: 1}
script:
  - R1 multicasts d
  - do: R2 multicasts i
    note: Each replica has its own update, and may not apply it yet.
  - do: R2 receives d
    note: d is later than i, so R2 needs no ack for i from R1.
  - do: R1 receives i
    note: i came second, but goes ahead of d.
  - R1 receives ack for d from R2
  - R2 receives ack for i from R1
takeaway: >-
  The timestamps fix the order. The acks only show that nothing earlier is on its way.
expect:
  timestamps: {d: "4.1", i: "2.2"}
  delivered: {R1: [i, d], R2: [i, d]}
