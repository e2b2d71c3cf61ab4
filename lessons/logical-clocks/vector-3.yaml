title: Vectors without a figure
algorithm: vector
about: >-
  An exam may give vectors with no figure. To compare them, look at every entry. Their
  sums and their first entries can both mislead you.
processes: [P1, P2, P3]
compare:
  - (2,1,2) vs (2,2,2)
  - (2,3,2) vs (3,1,2)
  - (1,0,4) vs (1,0,4)
notes:
  relations.(2,1,2) vs (2,2,2): Equal entries are allowed, if one is smaller and none larger.
  relations.(2,3,2) vs (3,1,2): >-
    [2 3 2] looks earlier by entry 1, and later by its sum. It is neither.
takeaway: >-
  Vectors are only partly ordered. Neither the sum nor the first entry that differs
  decides.
expect:
  relations:
    (2,1,2) vs (2,2,2): before
    (2,3,2) vs (3,1,2): concurrent
    (1,0,4) vs (1,0,4): equal
