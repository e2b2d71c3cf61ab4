title: Two initiators, two snapshots
algorithm: chandy-lamport
about: >-
  A and B both start s1, each unaware of the other. While s1 is still running, A
  starts s2.
processes: {A: 100, B: 50}
script:
  - A sends 10 to B
  - A starts snapshot s1
  - do: B starts snapshot s1
    note: B will treat A's marker as a later one.
  - do: B sends 5 to A
    note: B has recorded for s1, and has not yet recorded for s2.
  - A starts snapshot s2
  - everything arrives
takeaway: >-
  Initiators of one snapshot share it. Snapshots with different names keep their own
  records, and each finds the 150.
expect:
  snapshots:
    s1: {states: {A: 90, B: 50}, channels: {A->B: [10], B->A: []}, total: 150}
    s2: {states: {A: 90, B: 55}, channels: {A->B: [], B->A: [5]}, total: 150}
