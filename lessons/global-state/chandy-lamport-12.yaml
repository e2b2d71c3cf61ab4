title: Coins one way, figs the other
algorithm: chandy-lamport
beyond: true
about: >-
  A buys from B while a snapshot is taken. Each holds two quantities. Does the snapshot
  find all 90 coins, and all 40 figs?
processes: {A: {coins: 70, figs: 0}, B: {coins: 20, figs: 40}}
script:
  - A sends 30 coins to B
  - A starts snapshot
  - B receives 30 coins
  - do: B sends 6 figs to A
    note: B has seen no marker yet, so this send is inside the cut.
  - B receives marker from A
  - A receives 6 figs
  - A receives marker from B
takeaway: >-
  The total of each quantity stays the same. The coins are all in the states, and 6 of the
  figs are in a channel.
expect:
  snapshots:
    s1:
      states: {A: {coins: 40, figs: 0}, B: {coins: 50, figs: 34}}
      channels: {A->B: [], B->A: [6 figs]}
      total: {coins: 90, figs: 40}
