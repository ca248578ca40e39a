import { count, either, flag, list, map, range, rate, size, time, word, type Keys } from './shape';
import { TCP_KEYS } from './tcp';

const STEP_KEYS: Keys = {
  write: {
    shape: size({ above: true }),
    help: 'The application hands this much to TCP at once, unless it must wait for room in the `send-buffer`.',
  },
  every: {
    shape: either(time({ example: '200 ms' }), word({ acked: 'The next write waits until all is acknowledged.' })),
    help: 'The write is repeated, with this pause after each.',
  },
  times: {
    shape: count(),
    help: 'There are this many writes in all.',
    otherwise: '1, or no limit with `every`',
    aliases: ['count', 'repeat'],
  },
  wait: {
    shape: time({ example: '2 s' }),
    help: 'The application waits this long before the next step.',
    aliases: ['sleep', 'idle', 'pause'],
  },
  request: {
    shape: flag,
    help: 'A request arrives from the other end at this moment, which `restart-on-receive` takes for activity.',
  },
};

const DROP_KEYS: Keys = {
  segment: { shape: range, help: 'This segment or range of segments is lost.' },
  times: { shape: count(), help: 'This many transmissions of the segment are lost.', default: '1' },
  every: { shape: count({ example: '100' }), help: 'Each segment whose number is a multiple of this is lost.' },
  round: { shape: count(), help: 'All that is sent in this round is lost.' },
};

const HOLD_KEYS: Keys = {
  segment: { shape: count({ example: '14' }), help: 'The first transmission of this segment is held.', required: true },
  by: { shape: time(), help: 'The segment reaches the receiver this much later.', required: true },
};

const ACCESS_KEYS: Keys = {
  rate: { shape: rate(), help: 'The private link sends at this rate.', default: '100 Gbps', aliases: ['bandwidth'] },
  delay: { shape: time(), help: 'The private link has this one-way delay.', default: '0', aliases: ['latency'] },
};

const PULSE_KEYS: Keys = {
  rate: { shape: rate(), help: 'A pulse is sent at this rate on the wire.', required: true },
  on: {
    shape: time({ min: 1e-9, example: '250 ms' }),
    help: 'Each pulse lasts this long. The flow starts with one.',
    required: true,
  },
  off: { shape: time({ example: '750 ms' }), help: 'The flow pauses this long after each pulse.', required: true },
};

export const FLOW_KEYS: Keys = {
  path: {
    shape: list({ kind: 'link-name' }),
    help: 'Data crosses these links from sender to receiver. ACKs come back over them.',
    otherwise: 'every link, in order',
    aliases: ['route', 'link'],
  },
  reverse: { shape: flag, help: 'The flow crosses its path backwards.', default: 'false' },
  access: {
    shape: map(ACCESS_KEYS, '{ rate: 100 Mbps, delay: 5 ms }'),
    help: 'The flow crosses a private link with an unlimited queue before its path.',
  },
  start: { shape: time({ example: '1 s' }), help: 'The flow begins at this time.', default: '0' },
  stop: {
    shape: time({ example: '10 s' }),
    help: 'The flow is cut off at this time, whatever it has outstanding.',
    otherwise: 'never',
  },
  count: { shape: count(), help: 'The flow runs in this many copies, named `a1`, `a2` and so on.', default: '1' },
  stagger: { shape: time(), help: 'Each copy starts this long after the one before.', default: '0' },
  send: {
    shape: either(
      word({ forever: { help: 'There is always more to send.', aliases: ['unlimited', 'infinite', 'bulk'] } }),
      size({ example: '200 segments' }),
      list(map(STEP_KEYS, '{ write: 20 kB }')),
    ),
    help: 'It says what the application writes. Steps begin when the connection is open.',
    default: 'forever',
    aliases: ['size', 'bytes', 'data', 'max-bytes'],
  },
  udp: {
    shape: either(rate(), map(PULSE_KEYS, '{ rate: 4 Mbps, on: 250 ms, off: 750 ms }')),
    help: 'In place of TCP, the flow sends full-sized packets at this rate on the wire, constantly or in pulses.',
    aliases: ['cbr'],
  },
  drop: {
    shape: list(either(range, map(DROP_KEYS, '{ segment: 14, times: 2 }'))),
    help: 'These segments are lost at the entry of the path’s first link. Segments count from 1.',
    aliases: ['lose', 'drops', 'lost'],
  },
  'drop-acks': { shape: list(range), help: 'These ACKs are lost. They count from 1 after the handshake.' },
  hold: {
    shape: list(map(HOLD_KEYS, '{ segment: 14, by: 50 ms }')),
    help: 'These segments are delayed, so that later ones pass them.',
  },
  tcp: { shape: map(TCP_KEYS), help: 'These settings override the top-level ones for this flow.' },
};
