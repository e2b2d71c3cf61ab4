title: A faulty master
algorithm: berkeley
beyond: true
about: >-
  Now the faulty clock is the master's own. So the master averages the largest group of
  clocks that agree with each other, even if it is not in that group.
processes: {A: 300, B: 104, C: 93, D: 100}
master: A
options: {tolerance: 20, outliers_from: others}
notes:
  average: If the tolerance were measured from the master, only its own 300 would count.
  adjustments.A: The master corrects itself like any other node.
takeaway: >-
  If the clocks are compared with each other, a master with a wrong clock is left out too.
expect:
  average: 99
  adjustments: {A: -201, B: -5, C: 6, D: -1}
