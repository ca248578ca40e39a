// The losses that the queue does not explain: a few by number, an outage, or a share lost by chance.
import { plural } from '../../units/format';
import type { Loss } from '../diagnosis';
import { answer, ofFlow, ofLink, roundest, timeText, type Question, type Setting } from './setting';
import type { Survey } from './survey';

/** A longer list would be a replay. */
const MOST_DROPS = 16;
const MOST_OUTAGES = 3;

/** The fewest segments that must be lost together before a timeout, for the link to have been down. */
const OUTAGE_SEGMENTS = 4;

/** Items of `drop`, with neighbours joined into ranges. */
function dropItems(losses: Loss[]): string[] {
  const copies = new Map<number, number>();
  for (const { segment, copy } of losses) copies.set(segment, Math.max(copy, copies.get(segment) ?? 0));
  const ranges: { first: number; last: number; times: number }[] = [];
  for (const [segment, times] of [...copies].sort(([a], [b]) => a - b)) {
    const open = ranges.at(-1);
    if (open?.last === segment - 1 && open.times === times) open.last = segment;
    else ranges.push({ first: segment, last: segment, times });
  }
  return ranges.map(({ first, last, times }) => {
    const range = first === last ? `${first}` : `${first}-${last}`;
    return times === 1 ? range : `{ segment: ${range}, times: ${times} }`;
  });
}

function settingsFor(losses: Loss[], { diagnosis: { sent, mss, retransmits } }: Survey): Setting[] {
  const items = dropItems(losses);
  if (items.length === 0) return [];
  const why = `${plural(losses.length, 'lost segment')} that no full queue explains`;
  if (items.length <= MOST_DROPS) return [ofFlow('drop', `[${items.join(', ')}]`, 'inferred', why)];
  const percent = Math.min(roundest((100 * losses.length) / (sent / mss + retransmits), 0.05), 50);
  return [ofLink('loss', `${percent}%`, 'inferred', `${why}; chance picks others here`, ['0%', '10%'])];
}

interface Outage {
  from: number;
  to: number;
  losses: Loss[];
}

/** Silences that ended in a timeout, with a run of losses at their start. */
function outagesOf({ diagnosis, course, rtt }: Survey, losses: Loss[]): Outage[] {
  const { episodes, opened, path } = diagnosis;
  const outages: Outage[] = [];
  const timeouts = episodes.filter(({ kind }) => kind === 'timeout').map(({ time }) => time - opened);
  for (let at = 0; at < timeouts.length && outages.length <= MOST_OUTAGES; at++) {
    const next = course.times.findIndex((time) => time > timeouts[at]);
    if (next < 1) break;
    const [lastAck, nextAck] = [course.times[next - 1], course.times[next]];
    let failed = lastAck;
    while (timeouts[at + 1] < nextAck) failed = timeouts[at++];
    const since = lastAck - rtt - (path.longestWait ?? 0);
    const own = losses.filter(({ time }) => time - opened >= since && time - opened < nextAck);
    // It came back at some time before the retransmission that got through.
    const outage = { from: Math.max(0, lastAck - rtt / 2), to: (failed + timeouts[at]) / 2, losses: own };
    if (new Set(own.map(({ segment }) => segment)).size >= OUTAGE_SEGMENTS) outages.push(outage);
  }
  return outages.length > MOST_OUTAGES ? [] : outages;
}

function withOutages(survey: Survey, losses: Loss[], outages: Outage[]): Setting[] {
  const moment = (time: number): string => timeText(Number(time.toFixed(3)));
  const changes = outages.flatMap(({ from, to }) => [
    `{ at: ${moment(from)}, down: true }`,
    `{ at: ${moment(Math.max(to, from + 0.001))}, down: false }`,
  ]);
  const explained = new Set(outages.flatMap((outage) => outage.losses));
  const others = losses.filter((loss) => !explained.has(loss));
  return [
    ofLink('changes', changes, 'guess', 'nothing got through for a while; just how long, the capture cannot tell'),
    ...settingsFor(others, survey),
  ];
}

/** `segments` is how many the scenario sends. */
export function lossQuestion(survey: Survey, segments: number): Question {
  const { path } = survey.diagnosis;
  const all = survey.diagnosis.losses.filter(({ segment }) => segment >= 1 && segment <= segments);
  const unexplained = all.filter(({ byQueue }) => !byQueue || path.queuePackets === null);
  const outages = outagesOf(survey, all);
  return [
    answer(...settingsFor(unexplained, survey)),
    ...(outages.length > 0 ? [answer(...withOutages(survey, unexplained, outages))] : []),
  ];
}
