// The algorithms that are a `WindowRule`. Adding one takes its file, its entry here, and `npm run generate`.
import {
  entry,
  type AlgorithmEntry,
  type Intersection,
  type Objection,
  type Traits,
  type ValuesOf,
} from './algorithm-entry';
import { either, factor, flag, lookUp, number, rate, windowSize } from './shape';

const JACOBSON = 'Jacobson and Karels 1988';
const STANDARD = 'standard#StandardWindow';

// Algorithms that share a parameter's name share its shape and its help, and differ only in its default.
const INCREASE = {
  shape: either(windowSize({ example: '1 segment' }), factor({ min: 1, max: 2, example: 'x1.1' }), rate()),
  help: 'The sender gains this much each round trip: segments or a factor for `aimd`, a rate for `rate-aimd`.',
  isAdjustment: true,
} as const;
const DECREASE = {
  shape: either(factor({ max: 1, above: true }), windowSize({ example: '1 segment' })),
  help: 'At congestion the sender multiplies by this factor, or for `aimd` takes off this many segments.',
  isAdjustment: true,
} as const;
const BETA = {
  shape: number({ above: true }),
  help: '`bic` and `cubic` keep this share of the window at a loss. Vegas shrinks while more segments than this are queued.',
};
const FAST_CONVERGENCE = {
  shape: flag,
  help: 'The sender aims lower when a loss comes before the last peak is regained.',
  source: 'RFC 9438 §4.7',
};

const checkKeptShare = ({ beta }: { beta: number }): Objection | false =>
  beta >= 1 && {
    code: 'out-of-range',
    keys: ['beta'],
    message: '`beta` is the share of the window that is kept, and must be less than 1.',
  };

export const BUILT_IN = {
  none: entry({
    help: 'It has no congestion window, like TCP before 1988.',
    source: 'RFC 793',
    aliases: ['off'],
    window: 'no-window#NoWindow',
    cwnd: 'none',
    recovery: 'timeout',
    ignores: ['pacing'],
  }),
  jacobson88: entry({
    help: 'It has slow start and avoidance. Only the timer finds a loss.',
    source: `${JACOBSON}, appendix B`,
    aliases: ['jacobson'],
    window: STANDARD,
    recovery: 'timeout',
  }),
  tahoe: entry({
    help: 'It adds fast retransmit, followed by slow start from one segment.',
    source: 'Fall and Floyd 1996, §2',
    window: STANDARD,
    recovery: 'tahoe',
  }),
  reno: entry({
    help: 'It adds fast recovery, which the first new ACK ends.',
    source: 'RFC 5681 §3.2',
    window: STANDARD,
    recovery: 'reno',
  }),
  newreno: entry({
    help: 'It stays in recovery, and repairs one hole each round trip.',
    source: 'RFC 6582',
    window: STANDARD,
    recovery: 'newreno',
  }),
  sack: entry({
    help: 'It has Reno’s window, with recovery from selective ACKs.',
    source: 'RFC 6675',
    aliases: ['sack1', 'linuxreno'],
    window: STANDARD,
    recovery: 'sack',
  }),
  fack: entry({
    help: 'It has Reno’s window, and every hole below the highest SACK counts as lost.',
    source: 'Mathis and Mahdavi 1996',
    window: STANDARD,
    recovery: 'fack',
  }),
  bic: entry({
    help: 'It searches for the window at which the last loss came.',
    source: 'Linux’s BIC',
    window: 'bic#BicWindow',
    growsWhenLimited: true,
    parameters: {
      beta: { ...BETA, default: '819/1024' },
      'smooth-part': {
        shape: number({ min: 1, max: 1000, example: '20' }),
        default: '20',
        help: '`bic` takes this many round trips for each 4 segments next to W_max. Linux has 20, and ns-3 has 5.',
      },
      'fast-convergence': { ...FAST_CONVERGENCE, default: 'true' },
    },
    check: checkKeptShare,
  }),
  cubic: entry({
    help: 'It grows along a cubic curve in time.',
    source: 'RFC 9438',
    window: 'cubic#CubicWindow',
    growsWhenLimited: true,
    parameters: {
      beta: { ...BETA, default: '0.7' },
      c: {
        shape: number({ above: true, max: 1000 }),
        default: '0.4',
        help: 'It scales CUBIC’s curve, in segments for each second cubed.',
        source: 'RFC 9438 §5.1',
      },
      'fast-convergence': { ...FAST_CONVERGENCE, default: 'true' },
      'reno-friendly': {
        shape: flag,
        default: 'true',
        help: 'CUBIC grows at least as fast as Reno would.',
        source: 'RFC 9438 §4.3',
        aliases: ['tcp-friendly'],
      },
    },
    check: checkKeptShare,
  }),
  aimd: entry({
    help: 'It takes any mix of additive and multiplicative increase and decrease.',
    source: `${JACOBSON}, §3`,
    aliases: ['aiad', 'mimd', 'miad'],
    window: 'aimd#AimdWindow',
    parameters: { increase: { ...INCREASE, default: '1 segment' }, decrease: { ...DECREASE, default: 'x0.5' } },
  }),
  decbit: entry({
    help: 'It follows the congestion bit of a `decbit` gateway.',
    source: 'RFC 1254 §4.4',
    window: 'decbit#DecbitWindow',
    always: { slowStart: 'off' },
    ignores: ['ssthresh', 'slow-start', 'avoidance'],
  }),
  'rate-aimd': entry({
    help: 'It has no window. Its sending rate rises by a step and falls by a factor.',
    source: `${JACOBSON}, note 13`,
    window: 'rate-aimd#RateAimd',
    cwnd: 'none',
    needs: ['pacing'],
    parameters: {
      rate: { shape: rate(), default: '100 kbps', help: '`rate-aimd` starts at this payload rate.' },
      increase: { ...INCREASE, default: '100 kbps' },
      decrease: { ...DECREASE, default: 'x0.5' },
    },
  }),
  vegas: entry({
    help: 'It keeps a few segments queued, judged from the RTT.',
    source: 'Linux’s Vegas',
    window: 'vegas#VegasWindow',
    parameters: {
      alpha: {
        shape: number({ example: '2' }),
        default: '2',
        help: 'Vegas grows while fewer segments than this are queued.',
      },
      beta: { ...BETA, default: '4' },
    },
    check: ({ alpha, beta }) =>
      alpha > beta && {
        code: 'contradiction',
        keys: ['alpha', 'beta'],
        message: `\`alpha\` (${alpha}) must not be above \`beta\` (${beta}).`,
      },
  }),
  dctcp: entry({
    help: 'It cuts in proportion to the share of marked bytes.',
    source: 'RFC 8257',
    window: 'dctcp#DctcpWindow',
    needs: ['ecn'],
    mirrorsMarks: true,
    parameters: {
      g: {
        shape: number({ above: true, max: 1 }),
        default: '1/16',
        help: 'The latest window has this weight in DCTCP’s estimate.',
        source: 'RFC 8257 §4.2',
      },
    },
  }),
  bbr: entry({
    help: 'BBR version 1 paces at the measured bandwidth.',
    source: 'draft-cardwell-iccrg-bbr-congestion-control-00',
    aliases: ['bbr1', 'bbrv1'],
    window: 'bbr/bbr#Bbr',
    cwnd: 'own',
    needs: ['pacing'],
    always: { idle: 'keep' },
    ignores: ['idle'],
  }),
};

export type BuiltInName = keyof typeof BUILT_IN;

type ValuesByEntry = { [Name in BuiltInName]: ValuesOf<NonNullable<(typeof BUILT_IN)[Name]['parameters']>> };

/** The parameters of all the entries, by their names in camel case. */
export type BuiltInParameters = Intersection<ValuesByEntry[BuiltInName]>;

/** The table, for code that treats all entries alike. */
export const ENTRIES: Record<
  BuiltInName,
  Omit<AlgorithmEntry, 'check'> & { check?(values: BuiltInParameters): Objection | false }
> = BUILT_IN;

/** One that is written against the interface of `src/algorithms` sets its own cwnd. */
const WRITTEN: Traits = { cwnd: 'own' };

export const traitsOf = ({ type }: { type: string }): Traits => lookUp<Traits>(ENTRIES, type) ?? WRITTEN;
