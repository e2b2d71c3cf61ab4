title: One silent process
algorithm: matrix
about: >-
  P1 broadcasts, and both others receive it. Only P2 answers. May P1 now forget its
  broadcast?
processes: [P1, P2, P3]
script:
  - P1 broadcasts a
  - P2 receives a
  - do: P3 receives a
    note: P3 has seen a, and tells nobody.
  - P2 sends b to P1
  - do: P1 receives b
    note: Row 3 at P1 is still all zeros.
takeaway: >-
  Everyone has seen a, but P1 cannot know it. One silent process holds every column's
  minimum at 0.
expect:
  events:
    e31: [[1, 0, 0], [0, 0, 0], [1, 0, 1]]
    e12: [[2, 2, 0], [1, 2, 0], [0, 0, 0]]
