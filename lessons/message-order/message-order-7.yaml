title: A sender's own delivery
algorithm: message-order
beyond: true
about: >-
  In most books a broadcast is also delivered to its sender. Here each sender takes its own
  message first.
processes: [A, B]
script:
  - A broadcasts x
  - B broadcasts y
  - A receives x
  - do: B receives y
    note: A has x first, and B has y first.
  - A receives y
  - B receives x
takeaway: Ask whether your course counts a sender's own delivery. It can change the verdict.
expect: {fifo: true, causal: true, total: false}
