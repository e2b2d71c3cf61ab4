title: Slowing a clock that is ahead
algorithm: drift
beyond: true
about: >-
  A server learns that its clock is 5 s ahead. Its log must stay in order, so the clock
  may not go back. It has 25 s in which to become right.
processes: {S: "14:20:05"}
from: "14:20:00"
slew: {clock: S, over: 25 s}
notes:
  slew_rate: In 25 true seconds it must count only 20.
takeaway: >-
  A clock that is ahead by x is right after a time T at the rate 1 − x / T. T must be
  longer than x, or the clock would have to stop.
expect:
  slew_rate: 0.8
  readings: {S: "14:20:25"}
