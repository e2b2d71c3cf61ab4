title: >-
  Broken: a late marker
algorithm: chandy-lamport
about: >-
  Here a rule is broken. A process that has recorded sends one more transfer before its
  markers.
processes: {A: 100, B: 50}
options: {break: marker-late}
script:
  - A starts snapshot
  - A sends 30 to B
  - do: B receives 30 from A
    note: B has seen no marker, so it cannot tell that A has recorded.
  - B receives marker from A
  - everything arrives
notes:
  damage.wrong-total: The 30 is in A's 100, and again in B's 80.
takeaway: >-
  Send the markers before anything else. Otherwise the receiver cannot tell that a message
  was sent after the recording.
expect:
  snapshots:
    s1: {states: {A: 100, B: 80}, total: 180}
  damage: [orphan, wrong-total]
