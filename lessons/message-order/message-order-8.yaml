title: Delivered at the send
algorithm: message-order
beyond: true
about: Most figures draw no event for a sender's own delivery. It is taken to happen at the send.
processes: [A, B, C]
options: {own_delivery: at-send}
script:
  - A broadcasts x
  - do: B broadcasts y
    note: Each has now delivered its own message, and not the other's.
  - A receives y
  - B receives x
  - C receives x
  - C receives y
takeaway: If senders deliver at once, two concurrent broadcasts always break total order.
expect: {causal: true, total: false}
