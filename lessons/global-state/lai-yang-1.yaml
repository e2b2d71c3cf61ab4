title: Where Chandy-Lamport fails
algorithm: lai-yang
beyond: true
about: >-
  In chandy-lamport-8 a marker overtakes a 30, and the snapshot loses it. Here is the
  same run, with a notice, N, in the marker's place.
processes: {A: 100, B: 50}
script:
  - A sends 30 to B
  - A starts snapshot
  - do: B receives notice from A
    note: A marker would close A→B here, as empty.
  - do: B receives 30 from A
    note: Chandy-Lamport would miss this 30. It is white, so it was sent inside the cut.
  - A receives notice from B
takeaway: >-
  Chandy-Lamport finds 120 on this run, and Lai-Yang all 150. A colour tells a message's
  side of the cut, and a count tells when the last white one is in.
expect:
  snapshots:
    s1:
      complete: true
      states: {A: 70, B: 50}
      channels: {A->B: [30], B->A: []}
      total: 150
