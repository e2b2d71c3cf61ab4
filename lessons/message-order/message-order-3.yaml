title: FIFO, but not causal
algorithm: message-order
about: >-
  P1 writes to P3, and then to P2. P2 passes the news on, and its message reaches P3
  first.
processes: [P1, P2, P3]
script:
  - P1 sends a to P3
  - P1 sends b to P2
  - P2 receives b
  - P2 sends c to P3
  - P3 receives c
  - P3 receives a
notes:
  fifo: No channel carries two messages, so nothing can break FIFO.
  causal: The chain from the send of a to the send of c passes through b.
takeaway: >-
  FIFO orders one channel. Causal order also covers chains through other processes.
expect: {fifo: true, causal: false, total: true, synchronous: false}
