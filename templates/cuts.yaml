# Save this as a .yaml file, change it to match your problem, and run:
#   clockstep FILE         to step through it
#   clockstep solve FILE   for the answers alone
#   clockstep check FILE   to mark your own answers, written under `expect`
title: My problem
algorithm: cuts
processes: [P1, P2]
# Copy each timeline of the figure, left to right. Events are then named e11,
# e12, ...; to name one yourself, end its sentence with `as x`.
timelines:
  P1: [ticks, sends a to P2, receives b]
  P2: [sends b to P1, receives a]
cuts:                       # how many events of each timeline are inside
  c1: {P1: 2, P2: 1}
  c2: {P1: 1, P2: 2}
# expect:
#   cuts: {c2: {verdict: inconsistent}}
