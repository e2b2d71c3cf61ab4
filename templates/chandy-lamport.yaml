# Save this as a .yaml file, change it to match your problem, and run:
#   clockstep FILE         to step through it
#   clockstep solve FILE   for the answers alone
#   clockstep check FILE   to mark your own answers, written under `expect`
title: My problem
algorithm: chandy-lamport
processes: {A: 100, B: 50}  # opening balances
channels: [A->B, B->A]      # one-way and FIFO; leave this out for every pair
script:
  - B sends 20 to A
  - A starts snapshot
  - A receives from B       # the oldest item on that channel
  - B receives marker from A
  - everything arrives
# expect:
#   snapshots: {s1: {total: 150}}
