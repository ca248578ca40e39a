// The root of the one table of keys. Validation, completion, hover, the reference page and the JSON Schema all read it.
import { DEFAULT_LIMITS, MOST_FLOWS } from '../limits';
import { ROUNDS_KEYS, TIMER_MODEL_KEYS } from './classroom';
import { FLOW_KEYS } from './flows';
import { LINK_KEYS } from './links';
import { count, either, list, map, text, time, word, wordOrField, type Key, type Keys, type Shape } from './shape';
import { TCP_KEYS } from './tcp';

export const FORMAT_VERSION = 1;

const limit = (name: keyof typeof DEFAULT_LIMITS, help: string, max = 1e15): Keys => ({
  [name]: { shape: count({ max, example: String(DEFAULT_LIMITS[name]) }), help, default: String(DEFAULT_LIMITS[name]) },
});

const LIMIT_KEYS: Keys = {
  ...limit(
    'file-size',
    'Characters in the file, and in what its aliases stand for. Write it in the first 10 000 characters.',
  ),
  ...limit('flows', 'Flows in a run.', MOST_FLOWS),
  ...limit('runs', 'Runs in a file: sweep points times variants.'),
  ...limit('packets', 'Packets in a run, each with its ACK and its timers.'),
  ...limit('in-flight', 'Segments that one flow has outstanding, and packets under way in all.'),
  ...limit('rows', 'Events in a recording, as the panel and the debugger keep. `trace` has no such limit.', 2e9),
};

const MEASURE_KEYS: Keys = {
  from: {
    shape: time({ example: '5 s' }),
    help: 'When measuring starts.',
    default: '0',
    aliases: ['start', 'after', 'warm-up'],
  },
  to: {
    shape: time({ above: true, example: '25 s' }),
    help: 'When measuring ends.',
    otherwise: 'the end of the run',
    aliases: ['stop', 'end', 'until'],
  },
};

const OBSERVED_KEYS: Keys = {
  capture: {
    shape: text,
    help: 'A pcap or pcapng file, gzipped or not, relative to the scenario.',
    required: true,
    aliases: ['file', 'path', 'pcap'],
  },
  connection: {
    shape: count({ example: '2' }),
    help: 'Which of its connections, as `ackclock inspect` numbers them: most bytes first.',
    default: '1',
    aliases: ['id', 'stream', 'flow'],
  },
};

const PLOTS = {
  window: 'cwnd, ssthresh and what is in flight.',
  timer: 'The RTO and the RTT.',
  sequence: 'What is sent and acknowledged.',
  queue: 'Packets waiting at the narrowest link.',
  delay: 'How long they wait.',
  rate: 'Goodput and the sending rate.',
  fairness: 'Jain’s index among the flows.',
};

export type StandardPlot = keyof typeof PLOTS;

/** The plot of a field of an algorithm's class. */
export type FieldPlot = `this.${string}`;

export type PlotName = StandardPlot | FieldPlot;

export const USUAL_PLOTS: PlotName[] = ['window', 'timer', 'sequence'];

const expect: Key = {
  shape: list({ kind: 'expression' }),
  help: 'Expressions that must hold after the run.',
  aliases: ['assert', 'expectations', 'checks'],
};

/** What a variant may set. */
const RUN_KEYS: Keys = {
  title: { shape: text, help: 'Shown above the plots.', aliases: ['name'] },
  description: { shape: text, help: 'What the scenario shows.' },
  model: {
    shape: word({
      packets: 'The packet-level simulator.',
      rounds: 'An exercise’s idealised window, a round at a time.',
      timer: 'An exercise’s RTO, a sample at a time.',
    }),
    help: 'What is simulated.',
    default: 'packets',
  },
  duration: {
    shape: time({ above: true, example: '30 s' }),
    help: 'The run ends then, or as soon as every flow has finished.',
    otherwise: '30 s if a flow has no end; else until each finishes, or gives up after 15 timeouts in a row',
    aliases: ['time', 'stop-time', 'sim-time'],
  },
  measure: {
    shape: map(MEASURE_KEYS, '{ from: 5 s, to: 25 s }'),
    help: 'The part of the run that rates, means, percentiles, shares and indexes cover. Counts, `delivered`, `finish`, `transfer_time`, `queue_max` and the plots cover all of it.',
    otherwise: 'the whole run',
    aliases: ['warm-up', 'warmup', 'measurement'],
  },
  seed: {
    shape: count({ min: 0, max: Number.MAX_SAFE_INTEGER }),
    help: 'For everything that happens by chance.',
    default: '1',
  },
  links: {
    shape: { kind: 'named', noun: 'link', item: map(LINK_KEYS) },
    help: 'The links, by name. Each is full duplex, with a queue at the entry of each direction.',
    otherwise: 'one, `bottleneck`',
    aliases: ['network', 'topology'],
  },
  tcp: { shape: map(TCP_KEYS), help: 'Settings for every flow.' },
  flows: {
    shape: { kind: 'named', noun: 'flow', item: map(FLOW_KEYS) },
    help: 'The flows, by name.',
    otherwise: 'one, `a`',
    aliases: ['connections', 'senders'],
  },
  ...ROUNDS_KEYS,
  ...TIMER_MODEL_KEYS,
  expect,
};

export const TOP_KEYS: Keys = {
  version: { shape: count(), help: 'The number of the file format.', default: String(FORMAT_VERSION) },
  ...RUN_KEYS,
  variants: {
    shape: { kind: 'named', noun: 'variant', item: map(RUN_KEYS) },
    help: 'Runs to compare, by name. Each is merged over the file: maps merge, lists replace, and `expect` adds.',
    otherwise: 'one, `default`',
  },
  observed: {
    shape: either(text, map(OBSERVED_KEYS, '{ capture: upload.pcap, connection: 1 }')),
    help: 'A real connection, shown beside the variants as the run `observed`. It begins when the first flow does, and takes that flow’s name. A path alone means the capture’s first connection.',
    aliases: ['capture', 'pcap'],
  },
  sweep: {
    shape: { kind: 'sweep' },
    help: 'Dotted keys, each with a list of values, `{ from, to, step }` or `{ from, to, factor }`. Every combination runs for every variant.',
  },
  plots: {
    shape: list(wordOrField(PLOTS)),
    help: 'The plots to open with, from the top. `this.NAME` plots a numeric field of an algorithm’s class.',
    otherwise: '`window`, `timer` and `sequence`; `rate` for `timer` if a sender has a pacing rate and no cwnd',
    aliases: ['panes', 'graphs', 'charts'],
  },
  sliders: {
    shape: { kind: 'sweep' },
    help: 'Dotted keys, each with `{ from, to }`, or with values as in `sweep`. The panel has a slider for each.',
    otherwise: 'the narrowest link’s rate, delay, queue and loss',
  },
  limits: { shape: map(LIMIT_KEYS), help: 'Raises the limits that guard against a slip of the finger.' },
};

export const TOP: Shape = map(TOP_KEYS);

/** Where the dotted keys of a sweep start. */
export const SWEEPABLE: Shape = map(
  Object.fromEntries(Object.entries(RUN_KEYS).filter(([name]) => !['title', 'description', 'expect'].includes(name))),
);

export const DEFAULT_NAMES = { link: 'bottleneck', flow: 'a', variant: 'default' } as const;
