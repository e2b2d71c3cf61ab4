title: A tree that grows and shrinks
algorithm: dijkstra-scholten
beyond: true
about: >-
  Every message is answered by one signal. A process holds back the signal for the
  message that woke it, until all its own work is over.
processes: [P1, P2, P3]
agent: P1
script:
  - P1 sends a to P2
  - P2 receives a
  - P2 sends b to P3
  - P3 receives b
  - P2 idles
  - P3 sends c to P2
  - do: P2 receives c
    note: If P3 became P2's parent, each would wait for the other.
  - P3 receives signal from P2
  - P1 idles
  - P3 idles
  - do: P2 receives signal from P3
    note: P3 has left the tree, but P2 is still busy with c.
  - P2 idles
  - P1 receives signal from P2
takeaway: >-
  Every active process is in the tree. So when the root is idle and all its messages are
  answered, the run is over.
expect:
  terminated: true
  parents: {P2: null, P3: null}
  deficits: {P1: 0, P2: 0, P3: 0}
