// Random scenario files, as data. To bring a key under the property tests, add a line to its table.
import fc, { type Arbitrary } from 'fast-check';
import { BUNDLED } from '../../src/algorithms/catalogue';
import { BUILT_IN, traitsOf } from '../../src/scenario/keys/built-in-algorithms';
import { TRACES } from './traces';

type Keys = Record<string, Arbitrary<unknown>>;

const whole = (min: number, max: number) => fc.integer({ min, max });
const quantity = (min: number, max: number, unit: string) => whole(min, max).map((value) => `${value} ${unit}`);
const few = <T>(item: Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 3 });
const all = (keys: Keys) => fc.record(keys, { noNullPrototype: true });

/** A map with the `required` keys, and any of the `optional` ones. */
const some = (optional: Keys, required: Keys = {}) =>
  fc.record({ ...optional, ...required }, { requiredKeys: Object.keys(required), noNullPrototype: true });

const rate = quantity(100, 5000, 'kbps');
const delay = quantity(0, 80, 'ms');
const queue = fc.oneof(quantity(1, 30, 'packets'), quantity(3, 40, 'kB'));
const loss = quantity(0, 8, '%').map((text) => text.replace(' ', ''));
const range = fc.tuple(whole(1, 40), whole(1, 6)).map(([first, more]) => `${first}-${first + more}`);

const outage = fc.tuple(whole(1, 3000), whole(1, 2000)).map(([at, lasts]) => [
  { at: `${at} ms`, down: true },
  { at: `${at + lasts} ms`, down: false },
]);
const change = some({ delay, queue, loss }, { at: quantity(1, 3000, 'ms'), rate }).map((one) => [one]);

const discipline = fc.oneof(
  fc.constantFrom('drop-tail', 'random-drop', 'decbit', 'codel', 'fq', 'fq-codel'),
  all({ type: fc.constant('step'), threshold: whole(1, 8) }),
  some(
    { gentle: fc.boolean(), weight: fc.constantFrom(0.002, 0.2, 1), 'max-p': fc.constantFrom(0.02, 0.5) },
    { type: fc.constant('red') },
  ),
);
const bursts = all({ 'good-to-bad': fc.constantFrom('1%', '3%'), 'bad-to-good': fc.constantFrom('30%', '90%') });
const timedBursts = all({ good: quantity(300, 3000, 'ms'), bad: quantity(1, 200, 'ms') });
const faults = {
  loss: fc.oneof(loss, bursts, timedBursts),
  police: all({ rate, burst: quantity(2, 60, 'kB') }),
  jitter: quantity(0, 30, 'ms'),
  reorder: all({ share: loss, by: quantity(1, 300, 'ms') }),
  duplicate: loss,
  discipline,
  ecn: fc.boolean(),
};

const steadyLink = some(
  { ...faults, queue, 'quick-start': rate, reverse: some(faults, { loss }), changes: fc.oneof(outage, change) },
  { rate, delay },
);

const trace = fc.constantFrom(...Object.keys(TRACES));

const tracedLink = some(
  {
    ...faults,
    queue: fc.oneof(queue, fc.constant('2 bdp')),
    reverse: fc.oneof(some({ trace, loss }), some({ rate, loss })),
    changes: fc.oneof(
      outage,
      some({ queue, loss }, { at: quantity(1, 3000, 'ms'), delay }).map((one) => [one]),
    ),
  },
  { trace, delay },
);

const link = fc.oneof({ weight: 3, arbitrary: steadyLink }, { weight: 1, arbitrary: tracedLink });

const algorithm = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      // `aimd` comes below, with its parameters.
      ...Object.keys(BUILT_IN).filter((name) => name !== 'aimd'),
      ...Object.keys(BUNDLED),
      'starter.ts',
    ),
  },
  {
    weight: 1,
    arbitrary: all({
      type: fc.constant('aimd'),
      increase: fc.constantFrom('1 segment', '3 segments', 'x1.1'),
      decrease: fc.constantFrom('x0.5', 'x0.875', '2 segments'),
    }),
  },
);

const timer = some({
  estimator: fc.constantFrom('rfc793', 'jacobson', 'jacobson-integer', 'rfc6298', 'linux', 'fixed'),
  min: quantity(50, 1000, 'ms'),
  tick: fc.constantFrom('10 ms', '500 ms'),
  k: fc.constantFrom(2, 4),
  karn: fc.boolean(),
  backoff: fc.boolean(),
  samples: fc.constantFrom('per-window', 'every-ack', 'sacks-too'),
  wheel: fc.constantFrom('1 ms', '4 ms'),
  'restart-on-resend': fc.boolean(),
  shared: fc.boolean(),
});

/** Without it, most flows would cheat or wrap, and few would test an honest delivery. */
const seldom = <T>(usual: T, ...others: T[]) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...others) });

/** Turns on what a choice cannot work without, since a file that turns it off is refused. */
const withNeeds = (keys) => ({
  ...keys,
  ...(keys['slow-start'] === 'quick-start' && { handshake: true }),
  ...Object.fromEntries(
    traitsOf({ type: keys.algorithm.type ?? keys.algorithm }).needs?.map((flag) => [flag, true]) ?? [],
  ),
});

const tcp = some(
  {
    profile: fc.constantFrom('textbook', 'bsd43', 'bsd43-tahoe', 'rfc2581', 'rfc5681', 'linux'),
    recovery: fc.constantFrom('timeout', 'tahoe', 'reno', 'newreno', 'sack', 'fack', 'rack'),
    reduction: fc.constantFrom('immediate', 'rate-halving', 'prr', 'prr-linux'),
    'cut-from': fc.constantFrom('smaller', 'flight', 'cwnd'),
    'second-cut': fc.constantFrom('lost-again', 'unrepaired'),
    undo: fc.constantFrom('none', 'timestamps', 'dsack', 'both'),
    frto: fc.boolean(),
    mss: fc.constantFrom(536, 1000, 1460),
    'initial-window': fc.oneof(whole(1, 10), fc.constantFrom('rfc2414', 'rfc5681')),
    ssthresh: whole(2, 30),
    'slow-start': fc.constantFrom('standard', 'abc', 'quick-start', 'off', 'hystart', 'hystart++'),
    avoidance: fc.constantFrom('byte-counting', 'per-ack', 'whole-segments'),
    'dupack-threshold': whole(1, 5),
    'limited-transmit': fc.boolean(),
    'cap-inflation': fc.boolean(),
    rescue: fc.boolean(),
    idle: fc.constantFrom('keep', 'restart', 'restart-on-receive', 'rfc2861', 'rfc7661', 'halve'),
    ecn: fc.boolean(),
    'quick-acks': whole(0, 16),
    grow: fc.constantFrom('always', 'when-limited', 'while-used'),
    'ack-pushed': fc.boolean(),
    autotune: fc.boolean(),
    'unpaced-segments': whole(0, 10),
    'pacing-margin': fc.constantFrom('0%', '1%', '20%'),
    'extra-acked': fc.boolean(),
    pacing: fc.boolean(),
    'max-burst': whole(1, 6),
    nagle: fc.boolean(),
    'send-buffer': fc.oneof(whole(1, 40), quantity(1500, 60_000, 'B')),
    timestamps: fc.boolean(),
    handshake: fc.boolean(),
    ack: fc.oneof(fc.constantFrom('every-segment', 'delayed', 'bsd43'), whole(1, 8)),
    'ack-delay': quantity(1, 500, 'ms'),
    'read-rate': quantity(50, 2000, 'kbps'),
    'sws-avoidance': seldom('both', 'sender', 'receiver', 'none'),
    'sequence-bits': seldom(32, 13, 15),
    misbehave: seldom('none', 'ack-division', 'dupack-spoofing'),
    timer,
  },
  { algorithm, 'receive-window': whole(1, 40) },
).map(withNeeds);

const step = fc.oneof(
  all({ write: quantity(1, 30_000, 'B') }),
  all({ wait: quantity(1, 2000, 'ms') }),
  all({
    write: quantity(1, 3000, 'B'),
    every: fc.oneof(fc.constant('acked'), quantity(1, 200, 'ms')),
    times: whole(1, 8),
  }),
);

const drop = fc.oneof(
  whole(1, 40),
  range,
  all({ segment: whole(1, 40), times: whole(1, 3) }),
  all({ every: whole(5, 40) }),
  all({ round: whole(1, 6) }),
);

/** The profile as people use it: whole, with an algorithm and a way to recover. */
const linux = some(
  { algorithm: fc.constantFrom('sack', 'cubic', 'bic', 'bbr', 'vegas'), 'receive-window': whole(4, 100) },
  { profile: fc.constant('linux'), recovery: seldom('rack', 'newreno', 'sack') },
);

const flow = some(
  {
    reverse: fc.boolean(),
    access: all({ rate, delay }),
    start: quantity(0, 1000, 'ms'),
    drop: few(drop),
    'drop-acks': few(fc.oneof(whole(1, 40), range)),
    hold: all({ segment: whole(1, 40), by: quantity(1, 1500, 'ms') }).map((one) => [one]),
  },
  {
    tcp: fc.oneof({ weight: 3, arbitrary: tcp }, { weight: 1, arbitrary: linux }),
    send: fc.oneof(
      quantity(1, 150_000, 'B'),
      few(step).map((steps) => [...steps, { write: '1 kB' }]),
    ),
  },
);

const udpRate = quantity(10, 600, 'kbps');
const pulses = all({ rate: udpRate, on: quantity(1, 500, 'ms'), off: quantity(0, 500, 'ms') });
const crossTraffic = all({ udp: fc.oneof(udpRate, pulses), stop: quantity(1, 3000, 'ms') });

export const randomScenario = some(
  { duration: quantity(2, 10, 's') },
  {
    seed: whole(1, 1000),
    links: some({ second: link }, { first: link }),
    flows: some({ b: flow, c: flow, u: crossTraffic }, { a: flow }),
  },
);

const plainFlow = some(
  {
    reverse: seldom(false, true),
    access: all({ rate, delay }),
    start: quantity(0, 1000, 'ms'),
    stop: quantity(1001, 5000, 'ms'),
    drop: few(drop),
    'drop-acks': few(fc.oneof(whole(1, 40), range)),
  },
  {
    tcp: some(
      {
        avoidance: fc.constantFrom('byte-counting', 'per-ack'),
        ssthresh: whole(2, 30),
        'receive-window': whole(1, 60),
        'limited-transmit': fc.boolean(),
        'slow-start': seldom('standard', 'abc', 'off'),
        ack: seldom('every-segment', 'delayed'),
        timestamps: seldom(false, true),
        'ack-pushed': seldom(false, true),
        autotune: seldom(false, true),
        frto: seldom(false, true),
        'send-buffer': seldom('unlimited', '8 segments', '30 kB'),
        handshake: fc.boolean(),
        timer,
      },
      { algorithm: fc.constantFrom('tahoe', 'reno', 'newreno', 'sack', 'fack', 'cubic') },
    ),
  },
);

const mostlyEndless = fc
  .tuple(plainFlow, fc.integer({ min: -600_000, max: 300_000 }))
  .map(([keys, bytes]) => (bytes > 0 ? { ...keys, send: `${bytes} B` } : keys));

const plainLink = some(
  {
    queue,
    loss,
    duplicate: loss,
    jitter: faults.jitter,
    reverse: some({ loss: fc.oneof(loss, timedBursts), queue }, { rate: quantity(5, 500, 'kbps') }),
  },
  { rate, delay },
);

/** Mostly runs that take the engine's short cuts when they are not recorded, which few of `randomScenario` do. */
export const plainScenario = all({
  duration: quantity(2, 6, 's'),
  seed: whole(1, 1000),
  links: some({ second: plainLink }, { first: plainLink }),
  flows: some({ b: mostlyEndless, c: mostlyEndless }, { a: mostlyEndless }),
});
