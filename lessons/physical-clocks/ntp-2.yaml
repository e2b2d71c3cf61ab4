title: Eight samples
algorithm: ntp
about: >-
  A stratum 2 server is 50 ahead. Busy links make the legs unequal, so each of eight
  exchanges gives another offset. Which should the client believe?
stratum: 2
exchanges:
  - [100, 162, 164, 118]
  - [200, 253, 255, 214]
  - [300, 370, 372, 324]
  - [400, 455, 456, 409]
  - [500, 552, 553, 504]
  - [600, 654, 656, 620]
  - [700, 757, 759, 712]
  - [800, 852, 854, 810]
notes:
  samples.3.delay: This sample has the longest delay, and its offset is the furthest from 50.
  samples.5.delay: A quick exchange leaves little room for unequal legs.
  time: The offset is sample 5's, but the T4 is the latest one.
takeaway: >-
  Choose by delay, never by offset. The true 50 is within delay / 2 of every sample, so
  the least delay gives the narrowest range.
expect:
  samples:
    - {offset: 54, delay: 16}
    - {offset: 47, delay: 12}
    - {offset: 59, delay: 22}
    - {offset: 51, delay: 8}
    - {offset: 50.5, delay: 3}
    - {offset: 45, delay: 18}
    - {offset: 52, delay: 10}
    - {offset: 48, delay: 8}
  offset: 50.5
  delay: 3
  time: 860.5
  stratum: 3
