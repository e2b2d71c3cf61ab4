title: Not even FIFO
algorithm: message-order
about: >-
  Two messages travel on one channel, and the second arrives first. An asynchronous
  network allows this.
processes: [P1, P2]
script:
  - P1 sends a to P2
  - P1 sends b to P2
  - P2 receives b
  - P2 receives a
notes:
  total: With one receiver, nobody can disagree. Total order does not imply FIFO.
takeaway: A run that breaks FIFO is neither causal nor synchronous.
expect: {fifo: false, causal: false, total: true, synchronous: false}
