title: >-
  Broken: taking a red message first
algorithm: lai-yang
beyond: true
about: >-
  Here a rule is broken. A white process takes a red message, and only then records.
processes: {A: 90, B: 60}
options: {break: record-late}
script:
  - A starts snapshot
  - A sends 15 to B
  - do: B receives 15
    note: The 15 is in A's recorded 90 as well.
  - everything arrives
takeaway: >-
  The 15 is an orphan: received before the cut, and sent after it. Chandy-Lamport does the
  same when a transfer overtakes a marker.
expect:
  snapshots:
    s1: {states: {A: 90, B: 75}, total: 165}
  damage: [orphan, wrong-total]
