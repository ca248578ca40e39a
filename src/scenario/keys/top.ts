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
    'The file may have this many characters, counting what its aliases stand for. Write it in the first 10 000 characters.',
  ),
  ...limit('flows', 'A run may have this many flows.', MOST_FLOWS),
  ...limit('runs', 'A file may have this many runs, which is its sweep points times its variants.'),
  ...limit('packets', 'A run may have this many packets, each with its ACK and its timers.'),
  ...limit('in-flight', 'One flow may have this many segments outstanding, and the run this many packets under way.'),
  ...limit('rows', 'The panel and the debugger may record this many events. `trace` has no such limit.', 2e9),
};

const MEASURE_KEYS: Keys = {
  from: {
    shape: time({ example: '5 s' }),
    help: 'Measuring starts at this time.',
    default: '0',
    aliases: ['start', 'after', 'warm-up'],
  },
  to: {
    shape: time({ above: true, example: '25 s' }),
    help: 'Measuring ends at this time.',
    otherwise: 'the end of the run',
    aliases: ['stop', 'end', 'until'],
  },
};

const OBSERVED_KEYS: Keys = {
  capture: {
    shape: text,
    help: 'It names a pcap or pcapng file, gzipped or not, relative to the scenario.',
    required: true,
    aliases: ['file', 'path', 'pcap'],
  },
  connection: {
    shape: count({ example: '2' }),
    help: 'It picks a connection by its number in `ackclock inspect`, which lists them with most bytes first.',
    default: '1',
    aliases: ['id', 'stream', 'flow'],
  },
};

const PLOTS = {
  window: 'It shows cwnd, ssthresh and what is in flight.',
  timer: 'It shows the RTO and the RTT.',
  sequence: 'It shows what is sent and acknowledged.',
  queue: 'It shows the packets that wait at the narrowest link.',
  delay: 'It shows how long packets wait at the narrowest link.',
  rate: 'It shows goodput and the sending rate.',
  fairness: 'It shows Jain’s index among the flows.',
};

export type StandardPlot = keyof typeof PLOTS;

/** The plot of a field of an algorithm's class. */
export type FieldPlot = `this.${string}`;

export type PlotName = StandardPlot | FieldPlot;

export const USUAL_PLOTS: PlotName[] = ['window', 'timer', 'sequence'];

const expect: Key = {
  shape: list({ kind: 'expression' }),
  help: 'These expressions must hold after the run.',
  aliases: ['assert', 'expectations', 'checks'],
};

/** What a variant may set. */
const RUN_KEYS: Keys = {
  title: { shape: text, help: 'The title is shown above the plots.', aliases: ['name'] },
  description: { shape: text, help: 'The description says what the scenario shows.' },
  model: {
    shape: word({
      packets: 'Every packet is simulated.',
      rounds: 'An exercise’s idealised window is worked out a round at a time.',
      timer: 'An exercise’s RTO is worked out a sample at a time.',
    }),
    help: 'It chooses what is simulated.',
    default: 'packets',
  },
  duration: {
    shape: time({ above: true, example: '30 s' }),
    help: 'The run ends at this time, or as soon as every flow has finished.',
    otherwise: '30 s if a flow has no end; otherwise until each flow finishes, or gives up after 15 timeouts in a row',
    aliases: ['time', 'stop-time', 'sim-time'],
  },
  measure: {
    shape: map(MEASURE_KEYS, '{ from: 5 s, to: 25 s }'),
    help: 'Rates, means, percentiles, shares and indexes cover only this part of the run. Counts, `delivered`, `finish`, `transfer_time`, `queue_max` and the plots cover all of it.',
    otherwise: 'the whole run',
    aliases: ['warm-up', 'warmup', 'measurement'],
  },
  seed: {
    shape: count({ min: 0, max: Number.MAX_SAFE_INTEGER }),
    help: 'The seed decides everything that happens by chance.',
    default: '1',
  },
  links: {
    shape: { kind: 'named', noun: 'link', item: map(LINK_KEYS) },
    help: 'It lists the links by name. Each is full duplex, with a queue at the entry of each direction.',
    otherwise: 'one link, named `bottleneck`',
    aliases: ['network', 'topology'],
  },
  tcp: { shape: map(TCP_KEYS), help: 'These settings apply to every flow.' },
  flows: {
    shape: { kind: 'named', noun: 'flow', item: map(FLOW_KEYS) },
    help: 'It lists the flows by name.',
    otherwise: 'one flow, named `a`',
    aliases: ['connections', 'senders'],
  },
  ...ROUNDS_KEYS,
  ...TIMER_MODEL_KEYS,
  expect,
};

export const TOP_KEYS: Keys = {
  version: {
    shape: count(),
    help: 'It says which version of the format the file is in.',
    default: String(FORMAT_VERSION),
  },
  ...RUN_KEYS,
  variants: {
    shape: { kind: 'named', noun: 'variant', item: map(RUN_KEYS) },
    help: 'It lists the runs to compare, by name. Each is merged over the file: maps merge, lists replace, and `expect` adds.',
    otherwise: 'one variant, named `default`',
  },
  observed: {
    shape: either(text, map(OBSERVED_KEYS, '{ capture: upload.pcap, connection: 1 }')),
    help: 'A real connection is shown beside the variants as the run `observed`. It begins when the first flow does, and takes that flow’s name. A path alone means the capture’s first connection.',
    aliases: ['capture', 'pcap'],
  },
  sweep: {
    shape: { kind: 'sweep' },
    help: 'Every combination of the values runs for every variant. Give each key a list, `{ from, to, step }` or `{ from, to, factor }`.',
  },
  plots: {
    shape: list(wordOrField(PLOTS)),
    help: 'The panel opens with these plots, from the top. `this.NAME` plots a numeric field of an algorithm’s class.',
    otherwise: '`window`, `timer` and `sequence`; `rate` in place of `timer` if a sender has a pacing rate and no cwnd',
    aliases: ['panes', 'graphs', 'charts'],
  },
  sliders: {
    shape: { kind: 'sweep' },
    help: 'The panel has a slider for each of these keys. Give each `{ from, to }`, or values as in `sweep`.',
    otherwise: 'the narrowest link’s rate, delay, queue and loss',
  },
  limits: { shape: map(LIMIT_KEYS), help: 'It raises the limits that guard against a typing mistake.' },
};

export const TOP: Shape = map(TOP_KEYS);

/** Where the dotted keys of a sweep start. */
export const SWEEPABLE: Shape = map(
  Object.fromEntries(Object.entries(RUN_KEYS).filter(([name]) => !['title', 'description', 'expect'].includes(name))),
);

export const DEFAULT_NAMES = { link: 'bottleneck', flow: 'a', variant: 'default' } as const;
