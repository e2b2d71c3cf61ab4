title: A run from its vectors
algorithm: vector
beyond: true
about: An exam may give you the timestamps, and ask you to draw the arrows.
processes: [P1, P2, P3]
clocks:
  P1: [[1, 0, 0], [2, 2, 2]]
  P2: [[0, 1, 0], [0, 2, 0]]
  P3: [[0, 2, 1], [0, 2, 2]]
notes:
  events.e12: Two entries rise here, but e32 had already heard of e22.
takeaway: Where several entries rise, the sender is the event that has heard of the others.
expect:
  messages: [e22 -> e31, e32 -> e12]
