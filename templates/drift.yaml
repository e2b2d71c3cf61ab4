# Save this as a .yaml file, change it to match your problem, and run:
#   clockstep FILE         to step through it
#   clockstep solve FILE   for the answers alone
#   clockstep check FILE   to mark your own answers, written under `expect`
title: My problem
algorithm: drift
processes: [A, B]           # or with starting values: {A: 0, B: 5}
rates: {A: 1.1, B: 0.95}    # 1 is a perfect clock
until: 20                   # the true time at which they are read
rho: 0.1                    # optional: the largest error in rate allowed
delta: 2                    # optional: how far apart two clocks may be
# expect:
#   offsets: {A: 2}
