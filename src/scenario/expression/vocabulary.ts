// The names that an expression can read.
import type { Dimension } from './measure';

export interface Term {
  dimension: Dimension;
  help: string;
}

const term = (dimension: Dimension, help: string): Term => ({ dimension, help });

const rttPercentile = (which: string): Term =>
  term(
    'time',
    `It is the ${which} of the samples behind \`rtt_mean\`, to within 1%. For several flows, it is the mean of theirs.`,
  );

export const FLOW_METRICS = {
  delivered: term(
    'bytes',
    'It counts the payload that is cumulatively acknowledged at the sender, or for UDP the payload that arrived.',
  ),
  goodput: term(
    'rate',
    'It is `delivered` divided by the time from the flow’s start to its finish, its stop or the end of the run. For several flows, prefer `throughput`: their total can exceed the link’s rate.',
  ),
  finish: term('time', 'The last byte was acknowledged at this time. It has no value if that never happened.'),
  transfer_time: term(
    'time',
    'It is `finish` less the flow’s `start`. For several flows, it is the mean of those with a finite amount to send.',
  ),
  sent: term('count', 'It counts the data segments sent, retransmissions included.'),
  retransmits: term('count', 'It counts the retransmissions.'),
  needless_retransmits: term(
    'count',
    'It counts the retransmissions of which an earlier copy reached the receiver, before or afterwards.',
  ),
  fast_retransmits: term('count', 'It counts the loss recoveries begun without the timer.'),
  timeouts: term('count', 'It counts the expiries of the retransmission timer.'),
  drops: term('count', 'It counts the data segments lost on the way.'),
  rtt_mean: term('time', 'It is the mean of the round-trip times that ACKs showed without ambiguity.'),
  rtt_p50: rttPercentile('median'),
  rtt_p95: rttPercentile('95th percentile'),
  rtt_p99: rttPercentile('99th percentile'),
  corrupted: term(
    'bytes',
    'It counts the old data that the receiver took for new, after the sequence numbers wrapped.',
  ),
};

export const LINK_METRICS = {
  utilization: term('share', 'The forward direction spent this share of the run sending.'),
  drops: term('count', 'It counts the packets lost on the link, in both directions and for any reason.'),
  marks: term('count', 'It counts the packets marked, in both directions.'),
  queue_mean: term('count', 'This many packets wait in the forward direction, averaged over time.'),
  queue_max: term('count', 'At most this many packets waited in the forward direction.'),
  wait_mean: term('time', 'It is the mean time from a packet’s arrival at the forward queue until the link takes it.'),
  wait_p95: term('time', 'It is the 95th percentile of the waits behind `wait_mean`, to within 1%.'),
};

export const RUN_METRICS = {
  end: term('time', 'The run ended at this time.'),
  throughput: term('rate', 'It is all that the TCP flows delivered, divided by the length of the run.'),
  fairness: term('count', 'It is Jain’s index over the goodput of the TCP flows.'),
};

export type FlowMetric = keyof typeof FLOW_METRICS;
export type LinkMetric = keyof typeof LINK_METRICS;
export type RunMetric = keyof typeof RUN_METRICS;

/** A sender's variables, named as in a trace row. */
export const VARIABLES = {
  cwnd: term('window', 'It is the congestion window.'),
  ssthresh: term('window', 'It is the slow start threshold.'),
  flight: term('window', 'It spans from the oldest unacknowledged byte to the next to send.'),
  rwnd: term('window', 'The receiver offers this window.'),
  rtt: term('time', 'The timer took this RTT sample.'),
  srtt: term('time', 'It is the smoothed round-trip time.'),
  rttvar: term('time', 'It is the smoothed deviation of the round-trip time.'),
  rto: term('time', 'It is the retransmission timeout.'),
  pacing_rate: term('rate', 'Pacing allows this rate of payload.'),
  round: term('count', 'It is the number of the round.'),
  segment: term('count', 'It is the event’s segment, or in a `round` row the first one sent in the round.'),
  queue: term('count', 'This many packets wait at the narrowest link of the flow’s path.'),
  state: term('count', 'The sender is in `slow-start`, `avoidance` or `recovery`.'),
};

export type VariableName = keyof typeof VARIABLES;

export const STATES = ['slow-start', 'avoidance', 'recovery'];
