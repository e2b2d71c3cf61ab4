title: A third replica must be heard
algorithm: lamport-multicast
beyond: true
about: >-
  P1 and P3 multicast at the same Lamport time. P2 sends nothing of its own, yet
  nobody can deliver without it.
processes: [P1, P2, P3]
script:
  - P1 multicasts a
  - P3 multicasts b
  - do: P2 receives b
    note: b is alone in the queue, but a is on its way.
  - do: P2 receives a
    note: The times are equal, so position puts a first.
  - P1 receives b
  - P3 receives a
  - do: P1 receives ack for b from P2
    note: This ack is for b, but its time is late enough for a too.
  - P3 receives ack for b from P2
  - everything arrives
takeaway: One silent process would stop every queue, which is why all must ack.
expect:
  timestamps: {a: "1.1", b: "1.3"}
  delivered: {P1: [a, b], P2: [a, b], P3: [a, b]}
