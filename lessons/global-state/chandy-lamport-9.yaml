title: A state that never was
algorithm: chandy-lamport
about: >-
  Every rule is kept, and the snapshot records 100 and 30. Watch the balances: do A and
  B ever hold those at one moment?
processes: {A: 100, B: 50}
script:
  - A starts snapshot
  - do: A sends 30 to B
    note: A never holds 100 again, and B still holds 50.
  - do: B sends 20 to A
    note: This send is second, wherever it is drawn. If it had been first, A and B would hold 100 and 30.
  - B receives marker from A
  - A receives 20 from B
  - B receives 30 from A
  - A receives marker from B
notes:
  snapshots.s1.total: The system was never in this state. But it could have been, and every possible state holds 150.
takeaway: >-
  The run's end can be reached from the recorded state. So if that state had a deadlock,
  which never goes away, the run would end with one.
expect:
  snapshots:
    s1:
      complete: true
      states: {A: 100, B: 30}
      channels: {A->B: [], B->A: [20]}
      total: 150
      occurred: false
