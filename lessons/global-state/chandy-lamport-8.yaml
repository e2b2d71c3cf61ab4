title: >-
  Broken: no FIFO
algorithm: chandy-lamport
about: >-
  Here the channels are not FIFO, so a marker may overtake a transfer. Every process
  follows every rule.
processes: {A: 100, B: 50}
options: {break: reorder}
script:
  - A sends 30 to B
  - A starts snapshot
  - do: B receives marker from A
    note: The marker has overtaken the 30.
  - B receives 30 from A
  - A receives marker from B
takeaway: >-
  A marker separates earlier messages from later ones only if none changes places with it.
  The algorithm needs FIFO channels.
expect:
  snapshots:
    s1: {states: {A: 70, B: 50}, channels: {A->B: []}, total: 120}
  damage: [lost, wrong-total]
