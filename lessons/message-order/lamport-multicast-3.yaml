title: The cost beside Skeen's
algorithm: lamport-multicast
beyond: true
about: >-
  In total-order-1 a message takes three rounds: copies, proposals and finals. Here
  it takes two. Count the arrows for a group of three.
processes: [P1, P2, P3]
script:
  - do: P2 multicasts m
    note: The timestamp is final already. Nobody proposes.
  - P1 receives m
  - do: P3 receives m
    note: Skeen's receivers answer the sender alone. These answer everyone.
  - everything arrives
takeaway: >-
  One round is saved, but the acks grow with the square of the group's size. A group of
  four takes 12 messages, where Skeen's algorithm takes 9.
expect:
  delivered: {P1: [m], P2: [m], P3: [m]}
  messages_per_multicast: {lamport: 6, skeen: 6}
