title: Old and new receivers (Jacobson and Karels, figure 9)
description: Rarer ACKs slow a sender down; how wide is the gap if the old ones wait 500 ms?
plots: [sequence, rate]
# The set-up of four-flows, with two 4.3BSD receivers.
# Chosen: the delay, the order of the starts, and senders that stay busy for the whole trace.
# The gap is small, and other delays reverse it: the paper's 200 ms timer gives an ACK for every
# 2 or 3 packets at these rates, not the 5 to 7 that it reports. See docs/accuracy/accuracy.md.
duration: 200 s
links:
  bottleneck: { rate: 230.4 kbps, delay: 50 ms, queue: 50 packets }
tcp: { profile: bsd43-tahoe }
flows:
  old: { count: 2, stagger: 6 s, access: { rate: 10 Mbps }, tcp: { ack: bsd43 } }
  new: { count: 2, stagger: 6 s, start: 3 s, access: { rate: 10 Mbps } }
expect:
  - old1.goodput + old2.goodput < new1.goodput + new2.goodput
