title: The worst two clocks
algorithm: drift
about: >-
  We know nothing of these clocks except that their rates are within ρ = 0.1 of 1. They
  must stay within δ = 2 of each other.
processes: [A, B]
rho: 0.1
delta: 2
notes:
  interval: The plot shows the fastest and the slowest clock that the specification allows.
takeaway: Divide by 2ρ, not by ρ, because the two clocks may be wrong in opposite directions.
expect: {interval: 10}
