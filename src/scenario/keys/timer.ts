import { flag, number, share, time, word, type Keys } from './shape';

export const TIMER_KEYS: Keys = {
  estimator: {
    shape: word({
      rfc793: { help: 'The timeout is a multiple of the smoothed mean.', source: 'RFC 793 §3.7' },
      jacobson: {
        help: 'The timeout is the mean plus `k` deviations, in floating point.',
        source: 'Jacobson and Karels 1988, appendix A',
      },
      'jacobson-integer': {
        help: 'It works as `jacobson` does, but in scaled integers, counting ticks (milliseconds if there is no tick).',
        source: 'Jacobson and Karels 1988, appendix A.2',
      },
      rfc6298: {
        help: 'The timeout is the mean plus `k` deviations, or plus a tick if that is more.',
        source: 'RFC 6298 §2',
        aliases: ['rfc2988'],
      },
      linux: {
        help: 'The timeout adds to the mean a multiple of the largest recent deviation, which falls only slowly.',
        source: 'Linux',
      },
      fixed: 'The timeout is always `initial`, apart from backoff.',
    }),
    help: 'It chooses how RTT samples become a timeout.',
    default: 'rfc6298',
  },
  alpha: {
    shape: share({ above: true, example: '0.125' }),
    help: 'A new sample has this weight in the mean. RFC 793’s 0.9 is 0.1 here.',
    default: '0.125',
    otherwise: '0.1 for `rfc793`',
    source: 'RFC 6298 §2.3',
  },
  beta: {
    shape: share({ above: true, example: '0.25' }),
    help: 'A new error has this weight in the deviation.',
    default: '0.25',
    source: 'RFC 6298 §2.3',
  },
  k: {
    shape: number({ max: 1000, example: '4' }),
    help: 'It multiplies the deviation, or for `rfc793` the mean.',
    default: '4',
    otherwise: '2 for `rfc793`',
    source: 'RFC 6298 §2',
  },
  initial: {
    shape: time({ above: true, example: '1 s' }),
    help: 'The timeout is this long until the first sample.',
    default: '1 s',
    source: 'RFC 6298 §2.1',
    aliases: ['rto', 'initial-rto'],
  },
  min: {
    shape: time({ example: '1 s' }),
    help: 'The timeout is never shorter than this.',
    default: '1 s',
    source: 'RFC 6298 §2.4',
    aliases: ['min-rto', 'rto-min'],
  },
  max: {
    shape: time({ above: true, example: '60 s' }),
    help: 'The timeout is never longer than this.',
    default: '60 s',
    source: 'RFC 6298 §2.5',
    aliases: ['max-rto', 'rto-max'],
  },
  margin: {
    shape: time({ example: '200 ms' }),
    help: 'The timeout is at least SRTT plus this, as in Linux.',
    default: '0',
  },
  tick: {
    shape: time({ example: '500 ms' }),
    help: 'The clock ticks this often, and samples and expiry fall on ticks. With 0 it is exact.',
    default: '0',
    aliases: ['granularity'],
  },
  wheel: {
    shape: time({ example: '4 ms' }),
    help: 'A timer wheel ticks this often, as in Linux. Every timer waits for a tick, and a long one for each 8th or 64th. With 0, timers are exact.',
    default: '0',
  },
  'restart-on-resend': {
    shape: flag,
    help: 'The timer restarts when the oldest segment is resent, and while ACKs come for segments sent before that.',
    default: 'false',
  },
  shared: {
    shape: flag,
    help: 'One timer serves RACK too, as in Linux: the loss probe is due no later than the oldest segment’s RTO.',
    default: 'false',
  },
  karn: {
    shape: flag,
    help: 'No sample is taken across a retransmission. If false, it is timed from the first transmission.',
    default: 'true',
    source: 'RFC 6298 §3',
  },
  backoff: { shape: flag, help: 'The timeout doubles at each expiry.', default: 'true', source: 'RFC 6298 §5.5' },
  samples: {
    shape: word({
      'per-window': 'One segment is timed at a time.',
      'every-ack': 'Each ACK of new data gives a sample.',
      'sacks-too': { help: 'Each ACK of new data and each new SACK gives a sample.', source: 'Linux' },
    }),
    help: 'It chooses how often the RTT is measured.',
    default: 'per-window',
    otherwise: '`every-ack` with `timestamps`',
    source: 'RFC 6298 §3',
  },
  order: {
    shape: word({
      'deviation-first': 'The deviation is measured from the old mean.',
      'mean-first': 'The deviation is measured from the new mean, as some courses do.',
    }),
    help: 'It chooses which of the two averages is updated first.',
    default: 'deviation-first',
    source: 'RFC 6298 §2.3',
  },
  srtt: {
    shape: time(),
    help: 'The smoothed RTT starts at this.',
    otherwise: 'the first sample',
    aliases: ['estimated-rtt'],
  },
  rttvar: {
    shape: time(),
    help: 'The deviation starts at this.',
    otherwise: 'half of `srtt`',
    aliases: ['dev-rtt', 'deviation'],
  },
};
