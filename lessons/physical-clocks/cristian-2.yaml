title: When the legs differ
algorithm: cristian
about: >-
  The request takes 7 and the reply takes only 1. The client cannot know this, because it
  can measure only their sum.
exchanges:
  - [10, 37, 39, 20]
legs: [7, 1]
notes:
  one_way: The true legs are 7 and 1. The client uses their average, 4.
  error: The server reads 40 now, and the client 43.
takeaway: >-
  The error is half the difference of the legs. A short round trip keeps it small.
expect: {round_trip: 10, one_way: 4, time: 43, error: 3}
