title: The worst gap, from ρ alone
algorithm: drift
beyond: true
about: Two clocks are set together. Each may gain or lose up to 2 ms in a second.
rho: 2 ms/s
until: 500 s
notes:
  worst_gap: Each clock alone is at most 1 s from true time.
takeaway: Two clocks within specification part by at most 2ρt in a time t.
expect: {worst_gap: 2 s}
