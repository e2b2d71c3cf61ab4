title: Without Rule 2
algorithm: causal-broadcast
about: >-
  A reply overtakes its cause, and Rule 2 is switched off. At the end, a separate check
  looks at the order of the deliveries, without using the clocks.
processes: [P1, P2, P3]
options: {break: rule-2}
script:
  - P2 broadcasts a
  - P1 receives a
  - P1 broadcasts b
  - do: P3 receives b
    note: P3's clock now claims a message from P2 that it never delivered.
  - do: P3 receives a
    note: To Rule 1, a looks like a message already delivered.
  - P2 receives b
takeaway: >-
  Skipping Rule 2 delivers an effect before its cause, and here it loses the cause as
  well.
expect:
  delivered: {P3: [b]}
  buffered: {P3: [a]}
  damage: [out-of-order, stuck]
