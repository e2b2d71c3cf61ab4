title: The textbook convention
algorithm: berkeley
about: >-
  These are the clocks of berkeley-1. Textbooks subtract the estimate from the average,
  and not the reported time, because a node's clock ran on while its reply travelled.
processes: {A: 100, B: 110, C: 90, D: 105}
master: A
round_trips: {B: 4, C: 6, D: 8}
options: {offsets_from: estimated}
notes:
  average: Up to here the two conventions agree.
  adjustments.B: From the reported 110 this would be -6.5.
takeaway: >-
  The two conventions differ by RTT / 2 at each node. Use the one that your course uses.
expect:
  average: 103.5
  adjustments: {A: 3.5, B: -8.5, C: 10.5, D: -5.5}
