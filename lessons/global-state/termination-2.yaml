title: All idle, and not over
algorithm: termination
about: >-
  At one moment every process is idle, while a message is still in flight. Asking each
  process would announce the end too early.
processes: [P1, P2, P3]
agent: P1
script:
  - P1 sends a to P2
  - P1 idles
  - P2 receives a
  - P2 sends b to P3
  - P2 idles
  - do: P1 receives weight from P2
    note: Everyone is idle now. But b holds 1/4.
  - do: P3 receives b
    note: The run goes on after all.
  - P3 idles
  - P1 receives weight from P3
takeaway: >-
  Termination needs idle processes and no basic message in flight. The weights count both.
expect:
  terminated: true
  weights: {P1: 1, P2: 0, P3: 0}
