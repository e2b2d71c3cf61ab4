title: A table of replies
algorithm: cristian
beyond: true
about: >-
  The client asks three times, and notes each round trip and the time that the server
  gave. Which reply should it use, and how good is the answer?
replies:
  - {round_trip: 48 ms, server: "9:15:02.210"}
  - {round_trip: 30 ms, server: "9:15:05.640"}
  - {round_trip: 42 ms, server: "9:15:08.975"}
notes:
  chosen: Do not average the replies. A slow reply would only add error.
takeaway: >-
  Use the shortest round trip. Half of it is added, and half of it is the accuracy.
expect: {chosen: 2, time: "9:15:05.655", accuracy: 15 ms}
