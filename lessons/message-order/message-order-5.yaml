title: Replicas that disagree
algorithm: message-order
about: >-
  R1 and R2 are replicas of an account of 100. At the same moment, A adds 10 and B doubles
  it. Each replica gets the nearer update first.
processes: [A, R1, R2, B]
script:
  - A sends add to R1 and R2
  - B sends double to R1 and R2
  - R1 receives add
  - R2 receives double
  - R2 receives add
  - R1 receives double
notes:
  total: R1 ends with 220, and R2 with 210.
takeaway: >-
  Causal order lets replicas apply concurrent updates in opposite orders. To prevent that,
  they need total order.
expect: {fifo: true, causal: true, total: false, synchronous: false}
