title: The answer before the question
algorithm: happened-before
about: >-
  A group chat. Ann writes "I lost my keys", and Bob replies "found it". Ann's words are
  slow to reach Cat.
processes: [Ann, Bob, Cat]
script:
  - Ann broadcasts lost-keys
  - Bob receives lost-keys
  - Bob broadcasts found-it
  - do: Cat receives found-it
    note: Found what? Cat has not seen Ann's words yet.
  - Ann receives found-it
  - Cat receives lost-keys
compare: [e11 vs e22, e12 vs e31]
notes:
  relations.e11 vs e22: Ann's send could have caused Bob's, so Cat should read it first.
takeaway: >-
  The order in which messages arrive need not be the order in which they were sent.
expect:
  relations: {e11 vs e22: before, e12 vs e31: concurrent}
