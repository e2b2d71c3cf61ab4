title: An interval from measured rates
algorithm: drift
beyond: true
about: >-
  A gains 30 parts in a million, and B loses 20. They must stay within 0.1 s of each
  other. How often must they be synchronised?
processes: [A, B]
rates: {A: +30 ppm, B: -20 ppm}
delta: 0.1 s
notes:
  interval: If we knew only ρ = 30 parts in a million, we would have to allow for 60, not 50.
takeaway: >-
  δ / 2ρ allows for the worst pair of clocks. When the rates are known, divide δ by
  their difference.
expect:
  interval: 2000 s
