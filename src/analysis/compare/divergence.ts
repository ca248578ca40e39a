// Where two runs part, and what each of them did there.
import { EventKind } from '../../engine/trace/events';
import type { Recording } from '../../engine/trace/recording';
import { headline, type TraceRow } from '../../engine/trace/row';
import { explain } from '../../engine/trace/rules';
import { formatBytes, formatMoment, formatTime } from '../../units/format';
import { isOneOf, searchOne } from '../step/navigation';
import { counterparts, firstConsequence, matters, STEP } from './consequence';
import { firstDifference, NETWORK_EVENTS, RECEIVER_EVENTS, SENDER_EVENTS, type Difference } from './lockstep';

/** What one run did. */
export interface Side {
  row: number;
  time: number;
  headline: string;
  /** Never empty: a line for each rule, and one for the sender's state where the rules do not tell enough. */
  why: string;
  /** The places of the lines of `why` that differ from the other side's. */
  differing: number[];
}

export interface Divergence {
  time: number;
  flow: string;
  /** When the runs first differed, if that was earlier and too slight to matter. */
  since?: number;
  sides: [Side, Side];
}

/** The first difference of any size, as `compare --json` gives it. */
export interface ExactDivergence extends Omit<Divergence, 'sides' | 'since'> {
  /** Null for a run in which the flow has nothing more to do. `why` is one line, and empty if no rule applied. */
  sides: (Omit<Side, 'differing'> | null)[];
}

interface Line {
  id: string;
  text: string;
  /** Without its source: two RFCs that say the same do not differ. */
  meaning: string;
  minor: boolean;
  isOfWindow?: boolean;
}

interface Draft extends Omit<Side, 'why' | 'differing'> {
  rules: Line[];
  state: string;
  /** The event, and all that a window rule can have set at it. */
  outcome?: string;
  /** The run has no event to set against the other's, and this is what it was doing at the time. */
  isStandIn: boolean;
}

const STATES = { 'slow-start': 'In slow start', avoidance: 'In avoidance', recovery: 'In recovery' };

const BBR_PHASES: Partial<Record<string, string>> = {
  startup: 'In Startup',
  drain: 'In Drain',
  'probe-bw': 'In ProbeBW',
  'probe-rtt': 'In ProbeRTT',
};

function stateText({ state, phase, cwnd, ssthresh, pipe, srtt, rto }: TraceRow): string {
  const values = [
    cwnd !== null && `cwnd = ${formatBytes(Math.round(cwnd))}`,
    ssthresh !== null && `ssthresh = ${formatBytes(Math.round(ssthresh))}`,
    pipe !== null && `${formatBytes(pipe)} in flight`,
    cwnd === null && srtt && `SRTT = ${formatTime(srtt)}`,
    cwnd === null && rto !== null && `RTO = ${formatTime(rto)}`,
  ].filter(Boolean);
  return values.length > 0
    ? `${BBR_PHASES[phase ?? ''] ?? (state ? STATES[state] : 'With no cwnd')}: ${values.join(', ')}.`
    : 'It has no window and no timer.';
}

function draftAt(run: Recording, row: number, isStandIn: boolean): Draft {
  const event = run.row(row);
  const rules = run.notes(row).map((note) => ({
    id: note.rule.id,
    text: explain(note),
    meaning: note.rule.say(...note.operands),
    minor: !!note.rule.minor,
    isOfWindow: /cwnd|ssthresh|pacing/.test(note.rule.code + explain(note)),
  }));
  const window = [event.cwnd, event.ssthresh, event.pacing_rate].map((value) => value && Math.round(value));
  const outcome = isStandIn ? undefined : String([event.event, event.state === 'recovery', event.pipe, ...window]);
  return { row, time: event.time, headline: headline(event), rules, state: stateText(event), outcome, isStandIn };
}

const isOfSender = isOneOf(SENDER_EVENTS);

/** How far to look for the sending of a segment that the other run's network struck. */
const ROWS_SEARCHED = 4096;

/** What a run was doing when the other did something that it did not. */
function standIn(run: Recording, flow: number, other: TraceRow): Draft {
  const { time, event, segment } = other;
  const now = run.lastRowAt(time);
  const isClassroom = run.scenario.model !== 'packets';
  const isOwn = (kind: number, owner: number): boolean => owner === flow && (isClassroom || isOfSender(kind));
  const latest = run.find(now, -1, isOwn);
  if (latest < 0) {
    const [headline, state] =
      flow < 0
        ? ['No such flow', `This run has no flow ${other.flow}.`]
        : ['Nothing yet', `By ${formatMoment(time)} its sender has done nothing.`];
    return { row: Math.max(now, 0), time, headline, rules: [], state, isStandIn: true };
  }
  const sending = ['drop', 'mark', 'delayed'].includes(event)
    ? searchOne(run, {
        flow,
        kinds: [EventKind.Send, EventKind.Retransmit],
        from: now,
        to: now - ROWS_SEARCHED,
        where: (page, place) => page.segment[place] === segment,
      })
    : -1;
  if (sending >= 0) return draftAt(run, sending, true);
  const draft = draftAt(run, latest, true);
  const moment = STEP * (other.srtt ?? 0);
  const nextRow = run.find(now + 1, 1, isOwn);
  const next = nextRow < 0 ? null : run.row(nextRow);
  if (next && next.time - time <= moment) return draft;
  // That it waits is the difference, not the rules of an event that may be long past.
  const text = next ? `Then nothing until ${formatMoment(next.time)}: ${headline(next)}.` : 'Then nothing more.';
  const rules = draft.rules.map((rule) => ({ ...rule, minor: true }));
  return { ...draft, rules: [...rules, { id: '', text, meaning: text, minor: false }] };
}

const endAlike = (a: Draft, b: Draft): boolean => a.outcome !== undefined && a.outcome === b.outcome;

/** Rules that come to the same window do the same, whatever they are called and however they are worded. */
const isShared = (line: Line, own: Draft, other: Draft): boolean =>
  (!!line.isOfWindow && endAlike(own, other)) || other.rules.some(({ meaning }) => meaning === line.meaning);

/** The places of a side's lines that the other does not have, routine or not. */
const unshared = (own: Draft, other: Draft, minor: boolean): number[] =>
  [...own.rules.keys()].filter((at) => own.rules[at].minor === minor && !isShared(own.rules[at], own, other));

/** It marks the rules that the other side did not apply; failing that, those with other numbers, the state, or routine. */
function sideOf(own: Draft, other: Draft): Side {
  const { row, time, headline, rules, state } = own;
  const changed = unshared(own, other, false);
  const foreign = changed.filter((at) => !other.rules.some(({ id }) => id === rules[at].id));
  const isStateNews =
    state !== other.state &&
    !endAlike(own, other) &&
    (changed.length === 0 || unshared(other, own, false).length === 0);
  const showsState = isStateNews || [own, other].some((side) => side.isStandIn || side.rules.length === 0);
  const lines = [...rules.map(({ text }) => text), ...(showsState ? [state] : [])];
  const marks = [foreign, changed, isStateNews ? [rules.length] : [], unshared(own, other, true)];
  return { row, time, headline, why: lines.join('\n'), differing: marks.find(({ length }) => length > 0) ?? [] };
}

const placeOf = ([a, b]: Recording[], { time, flows }: Difference): Omit<Divergence, 'sides'> => ({
  time,
  flow: a.flowNames[flows[0]] ?? b.flowNames[flows[1]],
});

/**
 * The first difference that matters, or the first of any size if none does. Null if the two never part. It yields every few
 * milliseconds, so that a long search can be interrupted.
 */
export function* findDivergence(...runs: [Recording, Recording]): Generator<undefined, Divergence | null> {
  // A sender's act comes before the drop that it causes at the same moment.
  const first = yield* firstDifference(runs, [SENDER_EVENTS, NETWORK_EVENTS, RECEIVER_EVENTS]);
  if (!first) return null;
  const found = matters(runs, first) ? first : ((yield* firstConsequence(runs)) ?? first);
  const rows = counterparts(runs, found);
  const [a, b] = rows.map((row, side) =>
    row === undefined
      ? standIn(runs[side], found.flows[side], runs[1 - side].row(rows[1 - side]!))
      : draftAt(runs[side], row, false),
  );
  const earlier = first.time < found.time && { since: first.time };
  return { ...placeOf(runs, found), ...earlier, sides: [sideOf(a, b), sideOf(b, a)] };
}

export function* exactDivergence(...runs: [Recording, Recording]): Generator<undefined, ExactDivergence | null> {
  const first = yield* firstDifference(runs, [NETWORK_EVENTS, SENDER_EVENTS]);
  if (!first) return null;
  const sides = first.rows.map((row, side) => {
    if (row === undefined) return null;
    const { time, headline, rules } = draftAt(runs[side], row, false);
    return { row, time, headline, why: rules.map(({ text }) => text).join(' ') };
  });
  return { ...placeOf(runs, first), sides };
}
