title: A real upload, and a deeper queue
description: Linux overflowed a queue of 8 packets in three recoveries. Would a deeper queue have made it any faster? Would BBR?
observed: upload.pcap.gz
plots: [window, timer]
# `ackclock fit upload.pcap.gz` finds these values.
links:
  bottleneck: { rate: 3 Mbps, rtt: 40 ms, queue: 8 packets }
tcp: { profile: linux, algorithm: cubic }
flows:
  a: { send: 700 segments }
variants:
  fitted: {}
  deeper: { links: { bottleneck: { queue: 100 packets } } }
expect:
  - fitted.finish within 2% of observed.finish
  - deeper.drops == 0
  - deeper.finish within 2% of observed.finish # the link was full already
  - deeper.rtt_mean > 3 * observed.rtt_mean
