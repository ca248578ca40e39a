// Schemes that need both the sender and a link, and are set up at only one of the two.
import type { Fix } from '../diagnostic';
import type { Doubt } from '../warnings/doubt';
import type { Variant } from '../file';
import type { Traits } from '../keys/algorithm-entry';
import { ENTRIES, traitsOf } from '../keys/built-in-algorithms';
import type { DirectionSettings, DisciplineName, FlowSettings, Span, TcpSettings } from '../model';
import { dataLegs, directionOf, narrowestLeg } from '../path';
import { namedIn, writtenTcp } from '../resolve/scenario';
import { listOf, quote } from '../syntax/spelling';
import { entriesOf, valueAt, type Value } from '../check/value';
import { editsFor, fixOf, under, variantIn, type Settings, type Written } from './edits';
import { tcpFlows, writtenDirections } from './parts';

type Flat = Record<string, string>;

interface Scheme {
  /** The key under `tcp` that asks for it, and its value. */
  asks: [key: string, value: string];
  isAsked(tcp: TcpSettings): boolean;
  /** What a link lacks to serve it; nothing if it does. */
  lacks(link: DirectionSettings, tcp: TcpSettings): Flat;
  /** What comes of asking in vain. */
  inVain: string;
  /** The key of a link that offers it, and whether a link does and a flow takes the offer. */
  offer?: { key: string; isMade(link: DirectionSettings): boolean; isTaken(tcp: TcpSettings): boolean };
}

const MARKING: DisciplineName[] = ['red', 'codel', 'fq-codel', 'step'];

const lacksForMarks =
  (usual: DisciplineName) =>
  ({ discipline: { type }, ecn }: DirectionSettings): Flat => ({
    ...(MARKING.includes(type) ? {} : { discipline: type === 'fq' ? 'fq-codel' : usual }),
    ...(ecn ? {} : { ecn: 'true' }),
  });

const usesDecbit = (tcp: TcpSettings): boolean => tcp.algorithm.type === 'decbit';
const usesQuickStart = (tcp: TcpSettings): boolean => tcp.slowStart === 'quick-start';

const needsEcn = ({ needs = [] }: Traits): boolean => needs.includes('ecn');

const MARK_DRIVEN = Object.entries(ENTRIES)
  .filter(([, traits]) => needsEcn(traits))
  .map(([name, { mirrorsMarks }]): Scheme => ({
    asks: ['algorithm', name],
    isAsked: (tcp) => tcp.algorithm.type === name,
    lacks: lacksForMarks(mirrorsMarks ? 'step' : 'codel'),
    inVain: `marks packets, so ${quote(name)} answers only losses`,
  }));

const SCHEMES: Scheme[] = [
  {
    asks: ['ecn', 'true'],
    isAsked: (tcp) => tcp.ecn && !needsEcn(traitsOf(tcp.algorithm)),
    lacks: lacksForMarks('codel'),
    inVain: 'marks packets, so `ecn` changes nothing',
    offer: { key: 'ecn', isMade: (link) => link.ecn, isTaken: (tcp) => tcp.ecn },
  },
  ...MARK_DRIVEN,
  {
    asks: ['algorithm', 'decbit'],
    isAsked: usesDecbit,
    lacks: ({ discipline }): Flat => (discipline.type === 'decbit' ? {} : { discipline: 'decbit' }),
    inVain: 'sets the congestion bit, so `decbit` grows until it loses packets',
    offer: { key: 'discipline', isMade: (link) => link.discipline.type === 'decbit', isTaken: usesDecbit },
  },
  {
    asks: ['slow-start', 'quick-start'],
    isAsked: usesQuickStart,
    lacks: (link, tcp): Flat => (link.quickStart > 0 ? {} : { 'quick-start': `${tcp.quickStartRate / 1e6} Mbps` }),
    inVain: 'grants a Quick-Start request, so slow start runs as usual',
    offer: { key: 'quick-start', isMade: (link) => link.quickStart > 0, isTaken: usesQuickStart },
  },
];

const shown = (settings: Flat): string[] => Object.entries(settings).map(([key, value]) => `${key}: ${value}`);

const isWithin = (span: Span, value: Value): boolean =>
  span.start >= value.node.span.start && span.end <= value.node.span.end;

const overrides = (value: Value | undefined, settings: string | Settings): boolean =>
  value !== undefined &&
  (typeof settings === 'string' ||
    Object.keys(settings).some((key) => overrides(valueAt(value, [key]), settings[key])));

/** A link that the file does not define for all would be added to every variant that has links of its own. */
const addsLink = (root: Value, { links = {} }: Settings): boolean =>
  Object.keys(links).some((name) => !valueAt(root, ['links', name])) &&
  [...entriesOf(valueAt(root, ['variants'])).values()].some((variant) => valueAt(variant, ['links']));

/** For the whole file, unless the slip is in a variant, or the change would not hold there. */
function mend(title: string, slip: Span, settings: Settings, run: Variant, { text, root }: Written): Fix | undefined {
  const variant = variantIn(root, run.name);
  const isLocal = variant && (isWithin(slip, variant) || overrides(variant, settings) || addsLink(root, settings));
  return slip.start < 0 ? undefined : fixOf(title, editsFor(text, isLocal ? variant : root, settings));
}

function request(scheme: Scheme, flow: FlowSettings, run: Variant, file: Written): Doubt | undefined {
  const { scenario, written } = run;
  const { links } = scenario;
  const asked = valueAt(writtenTcp(written, namedIn(written, 'flow').get(flow.group)), [scheme.asks[0]]);
  if (!asked) return undefined;
  const { span } = (valueAt(asked, ['type']) ?? asked).node;
  const doubt: Doubt = { code: 'one-sided', span, about: scheme.asks.join(), message: false };
  const gaps = [narrowestLeg(links, flow), ...dataLegs(flow)].map((leg) => ({
    path: [links[leg.link].name, ...(leg.reversed ? ['reverse'] : [])],
    lacks: scheme.lacks(directionOf(links, leg), flow.tcp),
  }));
  if (gaps.some(({ lacks }) => shown(lacks).length === 0)) return doubt;
  // A queue forms at the narrowest link, but a request must be granted by every one.
  const needed = scheme.asks[1] === 'quick-start' ? gaps.slice(1) : gaps.slice(0, 1);
  const settings = Object.fromEntries(needed.map(({ path, lacks }) => [path[0], under(path.slice(1), lacks)]));
  const advice = shown(needed[0].lacks);
  const where = needed.length > 1 ? 'every link of the path' : `links.${needed[0].path.join('.')}`;
  return {
    ...doubt,
    message: `No link on the path of flow ${flow.group} ${scheme.inVain}. Set ${listOf(advice, 'and')} on ${needed.length > 1 ? where : quote(where)}.`,
    fix: mend(`Set ${advice.join(' and ')} on ${where}`, span, { links: settings }, run, file),
  };
}

function* offers({ offer, asks }: Scheme, flows: FlowSettings[], run: Variant, file: Written): Generator<Doubt> {
  if (!offer || flows.length === 0) return;
  const [key, word] = asks;
  const chosen = valueAt(run.written, ['tcp', key]);
  // `ecn: false`, or an option that tries something else on the same links, is a choice.
  const isDeclined = !!chosen && (chosen.data === false || chosen.node.span.start < 0);
  const isUsed = isDeclined || flows.some(({ tcp }) => offer.isTaken(tcp));
  for (const { value, settings } of writtenDirections(run)) {
    const span = valueAt(value, [offer.key])?.key;
    if (!span || !offer.isMade(settings)) continue;
    const setting = `${key}: ${word}`;
    yield {
      code: 'one-sided',
      span,
      about: `link ${offer.key}`,
      message:
        !isUsed &&
        `No flow makes use of this link’s ${quote(key === 'ecn' ? key : word)}. Set ${quote(setting)} under \`tcp\` as well.`,
      fix: isUsed ? undefined : mend(`Set ${setting} under tcp`, span, { tcp: { [key]: word } }, run, file),
    };
  }
}

/** One run in which a scheme has both its sides clears it for the file: the others are there to be compared with it. */
export function* oneSided(run: Variant, file: Written): Generator<Doubt> {
  if (run.scenario.model !== 'packets') return;
  const flows = tcpFlows(run.scenario);
  for (const scheme of SCHEMES) {
    yield* flows.filter(({ tcp }) => scheme.isAsked(tcp)).flatMap((flow) => request(scheme, flow, run, file) ?? []);
    yield* offers(scheme, flows, run, file);
  }
}
