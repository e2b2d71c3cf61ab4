title: How often to synchronise
algorithm: drift
about: >-
  The maker promises a rate within ρ = 0.1 of 1, and we want two clocks within δ = 2 of
  each other. A and B are at the limits. C starts perfect, but its rate drifts. The plot
  shows offsets.
processes: [A, B, C]
rates: {A: 1.1, B: 0.9, C: 1}
drifts: {C: 0.004}
until: 30
rho: 0.1
delta: 2
notes:
  within_spec.C: >-
    C ends nearest to true time, and still fails, because the specification limits the rate.
  interval: >-
    The two new zigzag lines show A and B as they would be if they were synchronised every 10.
takeaway: >-
  Two clocks within specification stay within δ if they are synchronised every δ / 2ρ. C
  is outside it, so this does not hold for C.
expect:
  offsets: {A: 3, B: -3, C: 1.8}
  within_spec: {A: true, B: true, C: false}
  interval: 10
