title: >-
  Broken: recording late
algorithm: chandy-lamport
about: >-
  Here a rule is broken. A process that gets its first marker takes one more transfer
  before it records.
processes: {A: 100, B: 50}
options: {break: record-late}
script:
  - A starts snapshot
  - do: A sends 30 to B
    note: A has recorded 100, and this 30 is part of it.
  - B receives marker from A
  - B receives 30 from A
  - A receives marker from B
notes:
  damage.orphan: The 30 is sent after A records, and received before B does.
takeaway: >-
  Record before taking anything that is behind the marker, or money is counted twice.
expect:
  snapshots:
    s1: {states: {A: 100, B: 80}, total: 180}
  damage: [orphan, wrong-total]
