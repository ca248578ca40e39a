// What a finished run has to say about the lines of its scenario.
import { orderDrops } from '../../engine/traffic/script';
import { Limit, LIMIT_NAMES } from '../../engine/tcp/sender/transmitter';
import { EventKind } from '../../engine/trace/events';
import type { Recording } from '../../engine/trace/recording';
import type { Diagnostic, DiagnosticCode } from '../../scenario/diagnostic';
import type { Variant } from '../../scenario/file';
import type { Span } from '../../scenario/model';
import { narrowestLeg } from '../../scenario/path';
import { entriesOf } from '../../scenario/check/value';
import { formatMoment, formatRate, formatShare, formatSize, plural } from '../../units/format';
import { causesOf } from './causes';
import { History } from './history';
import { whyLeftToTimer } from './timeout';
import { latestRowOf, search } from '../step/navigation';
import { stateAt } from '../step/state-at';

interface Finding {
  code: DiagnosticCode;
  span: Span | undefined;
  message: string;
}

/** Each costs a look back through the run, or a replay. */
const TIMEOUTS_TRACED = 10;
const MOMENTS_SAMPLED = 7;
const FLOWS_EXAMINED = 20;

function* dropsThatTimedOut(recording: Recording, flow: number): Generator<Finding> {
  const { drop } = recording.scenario.flows[flow];
  let traced = 0;
  for (const timeout of drop.length > 0
    ? search(recording, { flow, kinds: [EventKind.Timeout], from: 0, to: recording.rows })
    : []) {
    if (++traced > TIMEOUTS_TRACED) return;
    const causes = causesOf(recording, timeout);
    const lost = causes
      .map(({ row }) => recording.row(row))
      .find(({ event, rule }) => event === 'drop' && rule === 'ordered-drop');
    const order = lost && drop.find((each) => orderDrops(each, lost.segment!, 1, lost.round ?? 0));
    if (order)
      yield {
        code: 'drop-timed-out',
        span: order.span,
        message: `this drop led to a timeout at ${formatMoment(recording.row(timeout).time)}: ${whyLeftToTimer(new History(recording, flow), timeout)}`,
      };
  }
}

function* unfinished(recording: Recording, flow: number): Generator<Finding> {
  const { total, span, udp, stop, name } = recording.scenario.flows[flow];
  const { finish, delivered, timeouts } = recording.metrics.flows[flow];
  if (finish !== null || total === Infinity || udp > 0 || stop <= recording.metrics.end) return;
  const gaveUp = !search(recording, { flow, kinds: [EventKind.GiveUp], from: recording.rows, to: 0 }).next().done;
  const reason = gaveUp
    ? `it gave up after ${plural(timeouts, 'timeout')}`
    : `the run ended at ${formatMoment(recording.metrics.end)}; raise the \`duration\``;
  yield {
    code: 'never-finished',
    span,
    message: `flow ${name} never finished, with ${formatSize(delivered)} of ${formatSize(total)} delivered: ${reason}`,
  };
}

const HELD_BY: Record<string, string> = {
  [LIMIT_NAMES[Limit.Cwnd]]: 'its congestion window',
  [LIMIT_NAMES[Limit.Receiver]]: 'the receive window',
  [LIMIT_NAMES[Limit.Application]]: 'its application, which had nothing to send',
};

/** What limited a flow at most of a few moments, spread evenly over the run. */
function usualLimit(recording: Recording, flow: number): string | undefined {
  const limits = Array.from({ length: MOMENTS_SAMPLED }, (_, place) => {
    const row = recording.lastRowAt(((place + 0.5) / MOMENTS_SAMPLED) * recording.metrics.end);
    return row < 0 || latestRowOf(recording, flow, row) < 0
      ? 'nothing'
      : String(stateAt(recording, row, flow).sender[0].value);
  }).filter((limit) => !limit.startsWith('nothing'));
  const count = (limit: string): number => limits.filter((each) => each === limit).length;
  return limits.sort((a, b) => count(b) - count(a))[0];
}

function* idleLinks(recording: Recording, { written }: Variant): Generator<Finding> {
  const { links, flows } = recording.scenario;
  for (const [link, { name, utilization, drops }] of recording.metrics.links.entries()) {
    const flow =
      utilization >= 0.5
        ? -1
        : flows.findIndex((each) => each.udp === 0 && !each.reverse && narrowestLeg(links, each).link === link);
    const limit = flow < 0 ? undefined : usualLimit(recording, flow);
    if (limit === undefined) continue;
    const { timeouts } = recording.metrics.flows[flow];
    const held = `flow ${flows[flow].name} was mostly held back by ${HELD_BY[limit] ?? limit}${timeouts > 0 && limit === LIMIT_NAMES[Limit.Cwnd] ? `, and waited for ${plural(timeouts, 'timeout')}` : ''}`;
    const { police, trace, rate } = links[link].forward;
    // A policer that lets so little through leaves the link idle whatever the sender does.
    const isPoliced = police && police.rate < rate / 2 && drops > 0 && utilization * rate > police.rate / 2;
    const reason = isPoliced ? `its policer allows only ${formatRate(police.rate)}` : held;
    const unused = formatShare(1 - utilization);
    const idle = trace ? `left ${unused} of its trace’s capacity unused` : `was idle ${unused} of the time`;
    const span = entriesOf(entriesOf(written).get('links')).get(name)?.key ?? flows[flow].span;
    yield {
      code: 'idle-link',
      span,
      message: `link ${name} ${idle}: ${reason}`,
    };
  }
}

/** The findings of all variants, with those about one place joined. */
export function findingsOf(runs: { variant: Variant; recording: Recording }[]): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  for (const { variant, recording } of runs.filter(
    (run) => run.recording.scenario.model === 'packets' && run.recording.rows > 0,
  )) {
    const flows = [...recording.flowNames.keys()].slice(0, FLOWS_EXAMINED);
    const own = [
      ...flows.flatMap((flow) => [...dropsThatTimedOut(recording, flow), ...unfinished(recording, flow)]),
      ...idleLinks(recording, variant),
    ];
    const said = new Set<string>();
    for (const { code, span = { start: 0, end: 0 }, message } of own) {
      const id = `${code} ${span.start}`;
      if (said.has(id)) continue;
      said.add(id);
      const line = `${variant.span ? `In ${variant.name}, ${message}` : message[0].toUpperCase() + message.slice(1)}.`;
      found.set(id, {
        severity: 'information',
        code,
        span,
        message: [found.get(id)?.message, line].filter(Boolean).join('\n'),
      });
    }
  }
  return [...found.values()];
}
