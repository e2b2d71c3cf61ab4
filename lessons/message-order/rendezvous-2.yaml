title: Without priorities, a deadlock
algorithm: rendezvous
about: The sends of rendezvous-1, but now every send blocks until its ack.
processes: [P1, P2]
options: {break: no-priority}
script:
  - P1 sends a to P2
  - P2 sends b to P1
  - P2 receives a
  - do: P1 receives b
    note: Now each holds the message that the other waits to have answered.
takeaway: Each process waits for an ack that the other can send only once it is free.
expect:
  blocked: [P1, P2]
  damage: [deadlock]
