title: Eight ways to record a transfer
algorithm: cuts
about: >-
  A holds 500, B holds 200, and A sends 50. A, the channel and B can each be recorded
  before or after, which makes eight recordings.
processes: {A: 500, B: 200}
script:
  - A sends 50 to B
  - B receives 50
recordings:
  r1: {A: 0, B: 0}
  r2: {A: 0, B: 0, channels: [50]}
  r3: {A: 0, B: 1}
  r4: {A: 0, B: 1, channels: [50]}
  r5: {A: 1, B: 0}
  r6: {A: 1, B: 0, channels: [50]}
  r7: {A: 1, B: 1}
  r8: {A: 1, B: 1, channels: [50]}
notes:
  recordings.r4: The same 50 is in three places.
  recordings.r5: >-
    The cut itself is consistent. It is the channel that was recorded at the wrong
    moment.
  recordings.r6: The 50 is in transit, and the channel has it.
takeaway: >-
  Only three of the eight are consistent. Each of the other five makes or loses money.
expect:
  recordings:
    r1: {consistent: true, total: 700}
    r2: {consistent: false, total: 750}
    r3: {consistent: false, total: 750}
    r4: {consistent: false, total: 800}
    r5: {consistent: false, total: 650}
    r6: {consistent: true, total: 700}
    r7: {consistent: true, total: 700}
    r8: {consistent: false, total: 750}
