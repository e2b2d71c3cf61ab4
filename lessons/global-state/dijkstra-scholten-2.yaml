title: Signals in place of weights
algorithm: dijkstra-scholten
beyond: true
about: >-
  The work of termination-2, where all are idle while b is in flight. There b carried
  weight. Here it carries nothing, and its sender remembers it.
processes: [P1, P2, P3]
agent: P1
script:
  - P1 sends a to P2
  - P1 idles
  - P2 receives a
  - P2 sends b to P3
  - do: P2 idles
    note: By Huang's rule, P2 would report to P1 now.
  - P3 receives b
  - P3 idles
  - do: P2 receives signal from P3
    note: Weight would go straight to the agent. Signals go from child to parent.
  - P1 receives signal from P2
takeaway: >-
  Counters replace fractions. The price is one signal for every message, where weight
  throwing sends a message each time that a process idles.
expect:
  terminated: true
  deficits: {P1: 0, P2: 0, P3: 0}
