// The losses that the queue does not explain: a few by number, an outage, or a share lost by chance.
import { plural } from '../../units/format';
import type { Loss } from '../diagnosis';
import { ampleQueue } from './path';
import {
  answer,
  handicapped,
  ofFlow,
  ofLink,
  ofRun,
  roundest,
  timeText,
  type Answer,
  type Question,
  type Setting,
} from './setting';
import type { Survey } from './survey';

/** A longer list is a replay, and is written only if chance will not do. */
const FEW_DROPS = 16;
const MOST_DROPS = 40;
const REPLAY_HANDICAP = 0.1;

const MOST_OUTAGES = 3;

/** Where a link may have come back, between the last packet that was lost and the first that was not. */
const LATENESS = [0.5, 0.1, 0.9];

/** The fewest segments that must be lost in a row for the link to have been down. */
const OUTAGE_SEGMENTS = 8;

const moment = (time: number): string => timeText(Number(time.toFixed(3)));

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

/** By number, or by chance. */
function answersFor(losses: Loss[], { diagnosis: { sent, mss, retransmits } }: Survey): Answer[] {
  const items = dropItems(losses);
  if (items.length === 0) return [answer()];
  const why = `${plural(losses.length, 'lost segment')} that no full queue explains`;
  const listed = answer(ofFlow('drop', `[${items.join(', ')}]`, 'inferred', why));
  if (items.length <= FEW_DROPS) return [listed];
  const percent = Math.min(roundest((100 * losses.length) / (sent / mss + retransmits), 0.05), 50);
  const random = answer(ofLink('loss', `${percent}%`, 'inferred', `${why}; chance picks others here`, ['0%', '10%']));
  return items.length <= MOST_DROPS ? [random, handicapped(REPLAY_HANDICAP, listed)] : [random];
}

interface Outage {
  from: number;
  to: number;
  losses: Loss[];
}

/** The losses of each long run of segments. */
function runsIn(losses: Loss[]): Loss[][] {
  const runs: Loss[][] = [];
  for (const loss of losses.toSorted((a, b) => a.segment - b.segment)) {
    const open = runs.at(-1);
    if (open && loss.segment <= open.at(-1)!.segment + 1) open.push(loss);
    else runs.push([loss]);
  }
  return runs.filter((run) => run.at(-1)!.segment - run[0].segment + 1 >= OUTAGE_SEGMENTS);
}

/** The link went down when the ACKs stopped, and came back before the packet that the next one answers. */
function outageOf(
  losses: Loss[],
  { diagnosis: { episodes, opened, mss, path }, course, rtt }: Survey,
  lateness: number,
): Outage[] {
  const firstLoss = losses.reduce((first, { time }) => Math.min(first, time), Infinity) - opened;
  const repaired = course.timeOf(losses[0].segment * mss);
  if (repaired === undefined) return [];
  const acks = [firstLoss, ...course.times.filter((time) => time > firstLoss && time <= repaired)];
  const silences = acks.slice(1).map((time, at) => time - acks[at]);
  const longest = silences.indexOf(silences.reduce((most, each) => Math.max(most, each), 0));
  // A burst that overflows a queue is repaired within a round trip or two.
  if (!(silences[longest] > 2 * rtt + (path.longestWait ?? 0))) return [];
  const from = Math.max(firstLoss, acks[longest] - rtt / 2, 0);
  const answered = acks[longest + 1] - rtt;
  const timers = episodes.filter(({ kind }) => kind === 'timeout' || kind === 'probe');
  const failed = [...losses, ...timers]
    .map(({ time }) => time - opened)
    .reduce((last, time) => (time < answered - rtt / 2 ? Math.max(last, time) : last), from);
  const passed = Math.max(answered, failed);
  return [{ from, to: failed + lateness * (passed - failed), losses }];
}

function withOutages(survey: Survey, losses: Loss[], outages: Outage[]): Answer {
  const changes = outages.flatMap(({ from, to }) => [
    `{ at: ${moment(from)}, down: true }`,
    `{ at: ${moment(Math.max(to, from + 0.001))}, down: false }`,
  ]);
  const explained = new Set(outages.flatMap((outage) => outage.losses));
  const others = losses.filter((loss) => !explained.has(loss));
  return answer(
    ofLink('changes', changes, 'guess', 'nothing got through for a while; just how long, the capture cannot tell'),
    ...(others.some(({ byQueue }) => byQueue) ? [] : [ampleQueue(survey)]),
    ...answersFor(unexplained(others, survey), survey)[0].settings,
  );
}

const unexplained = (losses: Loss[], { queuePackets }: Survey): Loss[] =>
  losses.filter(({ byQueue }) => !byQueue || queuePackets === null);

/** A link that goes down for good, if the capture ends in timeouts. */
function deathOf({ diagnosis: { ending, opened, end, delivered, sent }, course, rtt }: Survey): Setting[] | undefined {
  // The course of a long capture stops short of its last ACK.
  if (delivered >= sent || course.acknowledged < delivered) return undefined;
  const lastAck = course.times.at(-1);
  if (ending?.by !== 'silence' || lastAck === undefined) return undefined;
  const change = `{ at: ${moment(lastAck - rtt / 2)}, down: true }`;
  return [
    ofLink('changes', [change], 'guess', 'nothing was acknowledged from then until the capture ends'),
    ofRun('duration', timeText(roundest(1.02 * (end - opened))), 'seen', 'the capture ends about then'),
  ];
}

/** `segments` is how many the scenario sends. */
export function lossQuestion(survey: Survey, segments: number): Question {
  const losses = survey.diagnosis.losses.filter(({ segment }) => segment >= 1 && segment <= segments);
  const death = deathOf(survey);
  if (death) {
    const repaired = losses.filter(({ segment }) => segment * survey.mss <= survey.diagnosis.delivered);
    return answersFor(unexplained(repaired, survey), survey).map((each) => ({
      ...each,
      settings: [...death, ...each.settings],
    }));
  }
  const runs = runsIn(losses);
  const outages =
    runs.length > MOST_OUTAGES ? [] : LATENESS.map((late) => runs.flatMap((run) => outageOf(run, survey, late)));
  return [
    ...answersFor(unexplained(losses, survey), survey),
    // The round trip does not show a queue that a single burst has filled.
    ...(survey.queuePackets === null ? [] : [answer()]),
    ...outages.filter(({ length }) => length > 0).map((each) => withOutages(survey, losses, each)),
  ];
}
