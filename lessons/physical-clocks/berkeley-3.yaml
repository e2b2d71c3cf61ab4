title: A faulty clock
algorithm: berkeley
about: >-
  D's clock is far ahead. With a tolerance of 20, the master leaves any estimate
  further than that from its own clock out of the average.
processes: {A: 100, B: 104, C: 93, D: 300}
master: A
round_trips: {B: 4, C: 8, D: 2}
options: {tolerance: 20}
notes:
  average: >-
    With D counted, the average would be 151: far from every clock.
  adjustments.D: D was left out of the average, and is still corrected.
takeaway: >-
  A clock far from the master's is left out of the average. This does not help if the
  master's own clock is the wrong one.
expect:
  estimates: {A: 100, B: 106, C: 97, D: 301}
  average: 101
  adjustments: {A: 1, B: -3, C: 8, D: -199}
