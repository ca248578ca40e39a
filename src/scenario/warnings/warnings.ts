// What is valid, but probably not what was meant. A warning stands only if it is true of every run that it is about.
import { formatBytes, formatNumber, formatTime, plural } from '../../units/format';
import { replaceWith, type Report } from '../diagnostic';
import { warnIfAlways, type Doubt } from './doubt';
import type { Variant } from '../file';
import type { FlowSettings, RoundsScenario, Scenario, Span } from '../model';
import { NO_EFFECT } from './no-effect';
import { dataLegs, directionOf, emptyRtt, packetSize, pathBdp } from '../path';
import { namedIn, writtenTcp } from '../resolve/scenario';
import { nameFinder, nearest, quote } from '../syntax/spelling';
import { entriesOf, valueAt, type Value } from '../check/value';

/** A window this close to the bandwidth-delay product fills the link for all that anyone can see. */
const NEARLY_FULL = 0.9;

/** A timer that expires more often than this in a round trip shows nothing that a slower one would not. */
const MOST_EXPIRIES = 100;

const IDLE_SETTINGS = Object.entries(NO_EFFECT).map(([key, reason]) => ({ key, path: key.split('.'), reason }));

/** The most segments that a flow's writes can make; no bound if the window can cut them smaller. */
function mostSegments({ steps, tcp, udp }: FlowSettings): number {
  if (udp > 0 || tcp.receiveWindow < 2 * tcp.mss || !tcp.senderAvoidsSillyWindow || tcp.readRate < Infinity)
    return Infinity;
  return steps.reduce(
    (sum, step) => sum + (step.kind === 'write' ? step.times * Math.ceil(step.size / tcp.mss) : 0),
    0,
  );
}

/** One such run is enough, so there is no doubt for another run to clear. */
function* shortTimeout({ links }: Scenario, flow: FlowSettings, tcp: Value): Generator<Doubt> {
  const { estimator, backoff, initial, max, tick, srtt } = flow.tcp.timer;
  const staysAtInitial = !backoff && initial < max && (estimator === 'fixed' || Number.isNaN(srtt));
  const key = staysAtInitial ? 'initial' : 'max';
  const longest = Math.max(flow.tcp.timer[key], tick);
  const rtt = emptyRtt(links, flow);
  const span = valueAt(tcp, ['timer', key])?.node.span;
  if (!span || longest * MOST_EXPIRIES >= rtt) return;
  yield {
    code: 'short-timeout',
    // What `--set` gives has no place, but the run would be just as slow.
    span: span.start < 0 ? { start: 0, end: 0 } : span,
    message: `The timer waits at most ${formatTime(longest)} for an ACK that takes ${formatTime(rtt, 3)}, so the run is mostly timeouts, and may take very long. Raise \`timer.${key}\`${staysAtInitial ? ', or turn `backoff` on' : ''}.`,
  };
}

function* flowDoubts(
  scenario: Scenario,
  flow: FlowSettings,
  written: Value | undefined,
  tcp: Value | undefined,
  fill: number,
): Generator<Doubt> {
  const most = mostSegments(flow);
  const orders = [
    ...flow.drop.flatMap((order) =>
      order.kind === 'round' ? [] : [{ span: order.span, segment: order.kind === 'every' ? order.every : order.first }],
    ),
    ...flow.hold,
  ];
  for (const { span, segment } of orders) {
    yield {
      code: 'never-sent',
      span,
      message:
        segment > most &&
        `Segment ${formatNumber(segment)} is never sent: flow ${flow.group} sends ${plural(most, 'segment')}. Choose a lower number, or send more.`,
    };
  }
  const start = entriesOf(written).get('start');
  if (start && scenario.model === 'packets') {
    yield {
      code: 'never-sent',
      span: start.node.span,
      message:
        flow.start >= scenario.duration &&
        `The run ends at ${formatTime(scenario.duration)}, before this flow starts. Raise the \`duration\`.`,
    };
  }
  if (flow.udp > 0 || tcp === undefined) return;
  for (const { key, path, reason } of IDLE_SETTINGS) {
    const setting = valueAt(tcp, path);
    const when = setting && reason(flow.tcp);
    if (setting?.key)
      yield {
        code: 'no-effect',
        span: setting.key,
        message: !!when && `${quote(key)} has no effect ${when}. Remove it, or change that.`,
      };
  }
  if (scenario.model !== 'packets') return;
  yield* shortTimeout(scenario, flow, tcp);
  const window = entriesOf(tcp).get('receive-window');
  if (!window) return;
  const { receiveWindow, mss, algorithm } = flow.tcp;
  const needed = Math.ceil(pathBdp(scenario.links, flow));
  const message = `The receive window holds ${plural(receiveWindow / mss, 'segment')}, and the path ${formatNumber(needed)} (its bandwidth-delay product). The link can never be full, and cwnd beyond that window will never matter.`;
  const isTight = fill < NEARLY_FULL && flow.total > receiveWindow && algorithm.type !== 'none';
  yield {
    code: 'small-receive-window',
    span: window.node.span,
    message: isTight && message,
    fix: replaceWith(window.node.span, `${needed} segments`),
  };
}

function* lateLosses({ losses, rounds }: RoundsScenario): Generator<Doubt> {
  for (const { round = 0, span } of losses) {
    const message = `Round ${formatNumber(round)} never comes: the table has ${plural(rounds, 'round')}. Raise \`rounds\`.`;
    yield { code: 'never-sent', span, message: round > rounds && message };
  }
}

function* smallBursts({ links }: Scenario, flow: FlowSettings, written: Value): Generator<Doubt> {
  const size = Math.min(packetSize(flow.tcp), flow.total + packetSize(flow.tcp) - flow.tcp.mss);
  for (const leg of dataLegs(flow)) {
    const { police } = directionOf(links, leg);
    if (!police || police.burst >= size) continue;
    const path = ['links', links[leg.link].name, ...(leg.reversed ? ['reverse'] : []), 'police', 'burst'];
    yield {
      code: 'small-burst',
      span: valueAt(written, path)!.node.span,
      message: `The bucket holds ${formatBytes(police.burst)}, so flow ${flow.group}’s packets of ${formatBytes(size)} can never pass. Raise \`burst\`.`,
    };
  }
}

function* idleConventions({ capacity }: RoundsScenario, written: Value): Generator<Doubt> {
  for (const name of ['at-capacity', 'capacity-loss']) {
    const span = valueAt(written, ['conventions', name])?.key;
    const message = `${quote(name)} has no effect without a \`capacity\`. Remove it, or give one.`;
    if (span) yield { code: 'no-effect', span, message: !capacity && message };
  }
}

function* runDoubts({ scenario, written }: Variant): Generator<Doubt> {
  const { flows, links } = scenario;
  if (scenario.model === 'rounds') yield* [...lateLosses(scenario), ...idleConventions(scenario, written)];
  // The share of a path that all the flows' receive windows together could fill.
  const fill =
    links.length === 0
      ? 1
      : flows.reduce(
          (sum, flow) => sum + (flow.udp > 0 ? 1 : flow.tcp.receiveWindow / flow.tcp.mss / pathBdp(links, flow)),
          0,
        );
  const firstCopies = new Map(flows.toReversed().map((flow) => [flow.group, flow]));
  for (const [name, value] of namedIn(written, 'flow')) {
    yield* flowDoubts(scenario, firstCopies.get(name)!, value, writtenTcp(written, value), fill);
    if (scenario.model === 'packets') yield* smallBursts(scenario, firstCopies.get(name)!, written);
  }
}

/** What a run is, apart from where it is written. Copies of a flow share their settings, which need writing only once. */
function fingerprint(scenario: Scenario, traces: Map<unknown, number>): string {
  const seen = new Map<unknown, number>();
  return JSON.stringify(scenario, (key, value: unknown) => {
    if (key === 'span') return undefined;
    // A file is read once, so its trace is one object in every variant.
    if (key === 'trace') return traces.get(value) ?? traces.set(value, traces.size).get(value);
    if (key === 'steps' || key === 'drop' || key === 'tcp')
      return seen.get(value) ?? (seen.set(value, seen.size) && value);
    return value === Infinity ? 'unlimited' : value;
  });
}

function warnOfVariants(root: Value, variants: Variant[], report: Report): void {
  const firstWith = new Map<string, string>();
  const traces = new Map<unknown, number>();
  for (const { name, span, scenario } of variants.length > 1 ? variants : []) {
    // That warning has the cause, and its twin is not to blame.
    if (report.has('only-a-name', span!)) continue;
    const print = fingerprint(scenario, traces);
    if (firstWith.has(print))
      report.warn(
        'same-variant',
        span!,
        `This variant changes nothing: it runs just as ${quote(firstWith.get(print)!)} does. Give it a setting of its own, or remove it.`,
      );
    else firstWith.set(print, name);
  }
  for (const noun of ['link', 'flow'] as const) {
    const known = [...entriesOf(entriesOf(root).get(`${noun}s`)).keys()];
    const find = nameFinder(known);
    for (const variant of entriesOf(entriesOf(root).get('variants')).values()) {
      for (const [name, { key }] of entriesOf(entriesOf(variant).get(`${noun}s`))) {
        // Names such as a, b and link2, link3 are near each other on purpose.
        const meant =
          name.length > 3 && !/\d$/.test(name) && find(name) === undefined ? nearest(name, known) : undefined;
        if (meant && key)
          report.warn(
            'new-name',
            key,
            `This adds a ${noun} named ${quote(name)} beside ${quote(meant)}. Did you mean to change that one?`,
            replaceWith(key, meant),
          );
      }
    }
  }
}

/** `runs` are the variants, and those of some points of the sweep. */
export function warn(root: Value, variants: Variant[], runs: Variant[], report: Report): void {
  warnOfVariants(root, variants, report);
  warnIfAlways(
    runs.flatMap((run) => [...runDoubts(run)]),
    report,
  );
}

/** YAML takes the end of `title: Lab #3` for a comment. One that is meant has a space after its `#`. */
export function warnOfCutTitle(root: Value, text: string, report: Report): void {
  const node = entriesOf(root).get('title')?.node;
  if (node?.kind !== 'scalar' || node.quoted || node.text === '' || node.span.start < 0) return;
  const rest = /^ +#[\p{L}\d][^\r\n]*/u.exec(text.slice(node.span.end))?.[0].trimEnd();
  if (rest === undefined) return;
  const span = { start: node.span.start, end: node.span.end + rest.length };
  const message = `YAML takes ${quote(rest.trim())} for a comment. Put the title in quotes, or a space after the \`#\`.`;
  report.warn('ambiguous', span, message, replaceWith(span, JSON.stringify(node.text + rest)));
}

/** Whether the line of a warning says that it is meant: `# allow: small-receive-window`. */
export function isAllowed(code: string, { start }: Span, text: string): boolean {
  const line = /[^\r\n]*/y;
  line.lastIndex = Math.max(0, start);
  return (
    /#.*\ballow:? +(.*)/i
      .exec(line.exec(text)?.[0] ?? '')?.[1]
      .split(/[\s,]+/)
      .includes(code) ?? false
  );
}
