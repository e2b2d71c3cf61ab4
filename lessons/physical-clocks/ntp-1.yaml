title: Offset and delay
algorithm: ntp
about: >-
  One exchange gives four timestamps, and from them two figures: how far the server is
  ahead, and how far that can be trusted. The course notes call T1 to T4 T(i−3) to
  T(i).
exchanges:
  - [100, 150, 155, 110]
notes:
  delay: >-
    Beware: the course notes slip and put a plus in this formula. It is a minus: 5,
    not 15.
  time: >-
    Beware: the course notes slip again here, and give 57.5. The sum is 157.5.
takeaway: >-
  The offset adds two differences and halves them. The delay subtracts two durations,
  and does not halve.
expect: {offset: 47.5, delay: 5, time: 157.5}
