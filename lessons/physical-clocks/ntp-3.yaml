title: Times of day
algorithm: ntp
about: >-
  Exam papers often give times of day. Type them as they stand, and the answers come
  back in the same form. Here the client is ahead, so watch the sign.
exchanges:
  - ["10:54:23.674", "10:54:23.450", "10:54:23.455", "10:54:23.699"]
notes:
  offset: Both differences are negative.
takeaway: >-
  A negative offset means that the server is behind, and the client must lose time.
expect: {offset: -234 ms, delay: 20 ms, time: "10:54:23.465"}
