# Save this as a .yaml file, change it to match your problem, and run:
#   clockstep FILE         to step through it
#   clockstep solve FILE   for the answers alone
#   clockstep check FILE   to mark your own answers, written under `expect`
title: My problem
algorithm: lamport
processes: [P1, P2, P3]     # their order is the order of a vector's entries
# Copy each timeline of the figure, left to right. Events are then named e11,
# e12, ...; to name one yourself, end its sentence with `as x`.
timelines:
  P1: [ticks, sends a to P2]
  P2: [receives a, sends b to P3]
  P3: [ticks, receives b]
compare: [e11 vs e32, e12 vs e31]
# options: {d: 1}            # what each event adds
# expect:
#   events: {e21: 3}
