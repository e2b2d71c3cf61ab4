# Save this as a .yaml file, change it to match your problem, and run:
#   clockstep FILE         to step through it
#   clockstep solve FILE   for the answers alone
#   clockstep check FILE   to mark your own answers, written under `expect`
title: My problem
algorithm: ntp
# [client sends, server receives, server replies, client receives]
# Add a line for each further sample. Times of day work too: 10:54:23.674.
exchanges:
  - [20, 53, 55, 30]
# expect: {offset: 29, delay: 8}
