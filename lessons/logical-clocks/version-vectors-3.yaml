title: A write goes missing
algorithm: version-vectors
beyond: true
about: >-
  It is awkward to keep two versions. What if a replica kept only its own?
processes: [A, B]
options: {break: drop-conflicts}
script:
  - A writes as v1
  - A sends m to B
  - B receives m
  - A writes as v2
  - B writes as v3
  - B sends n to A
  - do: A receives n
    note: Nobody at A will see what v3 changed.
takeaway: >-
  Neither of two concurrent versions includes the other, so dropping one loses a write.
expect:
  versions: {A: [[2, 0]], B: [[1, 1]]}
  damage: [lost-write]
