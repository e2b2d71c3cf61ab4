title: From the two clocks
algorithm: cristian
beyond: true
about: >-
  Some papers give both clocks and the travel times, and leave you to find the timestamps.
processes: {client: 40, server: 70}
legs: [2, 6]
processing: 3
notes:
  correction: The clocks were really 30 apart.
takeaway: The correction is the new time less t4. It is wrong by half the difference of the legs.
expect: {round_trip: 11, time: 79, correction: 28, error: -2}
