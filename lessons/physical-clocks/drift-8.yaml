title: Clocks that start apart
algorithm: drift
beyond: true
about: >-
  B starts 6 behind A, and runs fast. They must stay within 10, and a synchronisation leaves
  them 2 apart.
processes: {A: 6, B: 0}
rates: {A: 1, B: 1.04}
delta: 10
sync_error: 2
notes:
  first_sync: B draws level with A at 150.
takeaway: The first wait depends on how the clocks start. The later ones depend on the error.
expect: {first_sync: 400, interval: 200}
