title: A least delay improves the accuracy
algorithm: cristian
beyond: true
about: >-
  This is the best reply of cristian-3, on a network where no message can arrive in less
  than 11 ms. The new time is the same, and its accuracy is better.
replies:
  - {round_trip: 30 ms, server: "9:15:05.640"}
min_delay: 11 ms
notes:
  accuracy: Each leg took at least 11 ms. Only the other 8 ms could belong to either.
takeaway: >-
  The accuracy is ± (round trip / 2 − least delay). For ± 1 ms, this client would need
  a round trip of at most 24 ms.
expect: {time: "9:15:05.655", accuracy: 4 ms}
