import {
  choice,
  either,
  flag,
  list,
  map,
  orUnlimited,
  packets,
  queueSize,
  rate,
  share,
  size,
  text,
  time,
  type Key,
  type Keys,
} from './shape';

const CODEL_PARAMETERS = { target: '5 ms', interval: '100 ms' };

const DISCIPLINE = choice(
  {
    'drop-tail': { help: 'An arrival that finds no room is dropped.', aliases: ['fifo', 'tail-drop', 'pfifo'] },
    'random-drop': { help: 'A packet picked at random makes room.', source: 'RFC 1254 §3.2.1' },
    red: {
      help: 'It drops early, and more often as the average queue grows.',
      source: 'Floyd and Jacobson 1993; RFC 2309 §3',
      parameters: { min: '5 packets', max: '15 packets', weight: '0.002', 'max-p': '0.02', gentle: 'false' },
    },
    codel: {
      help: 'It drops once the wait has stayed above `target` for an `interval`.',
      source: 'RFC 8289',
      parameters: CODEL_PARAMETERS,
    },
    fq: {
      help: 'Each flow has its own queue, and they are served in turn.',
      source: 'RFC 8290 §4',
      aliases: ['drr', 'sfq', 'fair'],
    },
    'fq-codel': {
      help: 'Each flow has its own queue, as in `fq`, and CoDel runs on each.',
      source: 'RFC 8290',
      parameters: CODEL_PARAMETERS,
    },
    decbit: { help: 'It sets the congestion bit when the average queue reaches 1.', source: 'RFC 1254 §3.3' },
    step: {
      help: 'It signals each arrival that finds more than `threshold` packets waiting.',
      source: 'RFC 8257 §3.1',
      parameters: { threshold: '20 packets' },
    },
  },
  {
    min: { shape: packets(), help: 'RED begins to drop at this average queue.', aliases: ['min-th'] },
    max: {
      shape: packets({ above: true }),
      help: 'RED drops everything from this average queue on.',
      aliases: ['max-th'],
    },
    weight: {
      shape: share({ above: true, example: '0.002' }),
      help: 'The present queue has this weight in RED’s average.',
      aliases: ['wq'],
    },
    'max-p': { shape: share({ above: true }), help: 'RED drops with this probability just below `max`.' },
    gentle: { shape: flag, help: 'RED’s probability rises on to 1 between `max` and twice that.' },
    target: { shape: time({ above: true }), help: 'CoDel accepts a wait of this long.', source: 'RFC 8289 §4.3' },
    interval: {
      shape: time({ above: true }),
      help: 'CoDel lets the wait stay above `target` for this long.',
      source: 'RFC 8289 §4.2',
    },
    threshold: { shape: packets(), help: '`step` signals when the queue is longer than this.', aliases: ['k'] },
  },
);

const BURSTS: Keys = {
  good: {
    shape: time({ min: 1e-6, example: '2 s' }),
    help: 'On average, this long passes between bursts. It goes with `bad`.',
  },
  bad: { shape: time({ min: 1e-6, example: '100 ms' }), help: 'On average, a burst lasts this long.' },
  'good-to-bad': {
    shape: share(),
    help: 'A burst begins with this chance at each packet. Give it with `bad-to-good`, in place of `good` and `bad`.',
  },
  'bad-to-good': { shape: share(), help: 'A burst ends with this chance at each packet.' },
};

const POLICE_KEYS: Keys = {
  rate: {
    shape: rate({ example: '2 Mbps' }),
    help: 'The bucket fills at this rate, headers included.',
    required: true,
    aliases: ['cir'],
  },
  burst: {
    shape: size({ above: true }),
    help: 'The bucket holds this much, and starts full. A size in packets counts 1500 B for each.',
    required: true,
    aliases: ['bucket', 'depth', 'size', 'cbs'],
  },
};

const CHANGEABLE: Keys = {
  rate: {
    shape: rate(),
    help: 'The link sends at this bit rate, headers included.',
    default: '10 Mbps',
    aliases: ['bandwidth', 'bw', 'capacity', 'speed', 'data-rate', 'bitrate'],
  },
  delay: {
    shape: time(),
    help: 'A packet takes this long to propagate one way.',
    default: '20 ms',
    aliases: ['latency', 'propagation', 'propagation-delay'],
  },
  queue: {
    shape: orUnlimited(queueSize()),
    help: 'This much can wait, apart from the packet being sent. Give it in packets, bytes, or `bdp` (this link’s rate times twice its delay).',
    default: '50 packets',
    aliases: ['buffer', 'buffers', 'buffer-size', 'queue-size', 'queue-limit', 'limit', 'qlen'],
  },
  loss: {
    shape: either(share(), map(BURSTS, '{ good: 2 s, bad: 100 ms }')),
    help: 'The link loses packets by chance: either a share of them, or all of them in bursts.',
    default: '0',
    aliases: ['loss-rate', 'error-rate', 'plr', 'packet-loss'],
  },
};

const unchanged = ({ shape, help, aliases }: Key): Key => ({ shape, help, aliases });

const CHANGE_KEYS: Keys = {
  at: { shape: time({ example: '3 s' }), help: 'The change happens at this time.', required: true, aliases: ['time'] },
  ...Object.fromEntries(Object.entries(CHANGEABLE).map(([name, key]) => [name, unchanged(key)])),
  down: {
    shape: flag,
    help: 'While the link is down, all that waits or arrives is lost. What is on the wire gets through.',
  },
};

const DIRECTION_KEYS: Keys = {
  ...CHANGEABLE,
  trace: {
    shape: text,
    help: 'In place of `rate`, the link follows this file in Mahimahi’s format, relative to the scenario. Each line is a time in whole milliseconds, and a chance to carry 1500 B. It repeats, with its last time as the period.',
    aliases: ['mahimahi', 'trace-file'],
  },
  police: {
    shape: map(POLICE_KEYS, '{ rate: 2 Mbps, burst: 100 kB }'),
    help: 'A token bucket before the queue drops what exceeds it.',
    source: 'RFC 2697 §3',
    aliases: ['policer', 'token-bucket', 'rate-limit'],
  },
  discipline: {
    shape: DISCIPLINE,
    help: 'It chooses how the queue drops or marks. Give parameters as `{ type: red, min: 5 }`.',
    default: 'drop-tail',
    aliases: ['aqm', 'qdisc'],
  },
  ecn: {
    shape: flag,
    help: 'The discipline marks instead of dropping, where the packet allows it. A full queue still drops.',
    default: 'false',
    source: 'RFC 3168 §5',
  },
  'quick-start': {
    shape: rate(),
    help: 'The link grants a Quick-Start request up to this rate.',
    otherwise: 'none, so every request is refused',
    source: 'RFC 4782',
  },
  jitter: {
    shape: time(),
    help: 'Each packet gets an extra delay from 0 to this, but packets stay in order.',
    default: '0',
  },
  reorder: {
    shape: map(
      {
        share: { shape: share(), help: 'This share of the packets is delayed.', required: true },
        by: { shape: time(), help: 'Each of those packets is delayed by this long.', required: true },
      },
      '{ share: 1%, by: 10 ms }',
    ),
    help: 'The link delays some packets, so that later ones pass them.',
  },
  duplicate: { shape: share(), help: 'This share of the packets arrives twice.', default: '0' },
  changes: {
    shape: list(map(CHANGE_KEYS, '{ at: 3 s, rate: 1 Mbps }')),
    help: 'The link changes in these ways during the run. A packet being sent finishes at the old rate.',
  },
};

export const LINK_KEYS: Keys = {
  ...DIRECTION_KEYS,
  rtt: { shape: time({ example: '40 ms' }), help: 'It sets `delay` to half of this, so give only one of the two.' },
  reverse: {
    shape: map(DIRECTION_KEYS),
    help: 'It sets the same keys for the way back. By default that way has the same rate or trace, delay and queue size, follows the changes to those and to `down`, is drop-tail, has no policer and does no damage.',
  },
};
