// Two runs, event by event, as far as their first difference of any size.
import { EventKind } from '../../engine/trace/events';
import { Slow } from '../../engine/trace/page';
import type { Recording } from '../../engine/trace/recording';
import { kindOf } from '../../engine/trace/row';
import { search } from '../step/navigation';

/** Where two runs differ. Each array has an entry for each run. */
export interface Difference {
  time: number;
  /** −1 stands for a flow that a run lacks. */
  flows: number[];
  /** Undefined for a run in which the flow has no more events of the kind. */
  rows: (number | undefined)[];
}

const { Syn, Established, Send, Retransmit, Ack, DupAck, FastRetransmit, PartialAck, Recovered, Timeout, Probe } =
  EventKind;
export const SENDER_EVENTS = [
  Syn,
  Established,
  Send,
  Retransmit,
  Ack,
  DupAck,
  FastRetransmit,
  PartialAck,
  Recovered,
  Timeout,
  Probe,
  EventKind.IdleRestart,
  EventKind.Decay,
  EventKind.Lost,
  EventKind.EcnEcho,
  EventKind.Undo,
];

/** Compared apart from the sender's events, since a hair's breadth of time can change their order among them. */
export const NETWORK_EVENTS = [EventKind.Drop, EventKind.Mark, EventKind.AckDrop, EventKind.Delayed];

export const RECEIVER_EVENTS = [EventKind.Misread, EventKind.Discard];

const ROUNDS = [EventKind.Round];

/** SACK blocks make ACKs a little longer and so a little later. That much of an RTT is not acting differently. */
const SAME_TIME_SHARE = 0.01;

interface Act {
  time: number;
  slack: number;
  facts: number[];
  /** Absent for what the network does. */
  window?: { cwnd: number; ssthresh: number; isAsSet: boolean };
}

function actAt(recording: Recording, row: number, bySender: boolean): Act {
  const [page, place] = recording.locate(row);
  const { model, flows } = recording.scenario;
  const facts = [kindOf(page, place), page.segment[place], page.length[place]];
  if (bySender) facts.push(page.slowValue(place, Slow.PacingRate));
  if (model === 'timer') facts.push(page.slowValue(place, Slow.Rto));
  const ssthresh = page.slowValue(place, Slow.Ssthresh);
  const isAsSet = !Number.isFinite(ssthresh) || ssthresh === flows[page.flow[place]].tcp.ssthresh;
  return {
    time: page.time[place],
    slack: SAME_TIME_SHARE * page.slowValue(place, Slow.Srtt) || 1e-9,
    facts,
    window: bySender ? { cwnd: page.cwnd[place], ssthresh, isAsSet } : undefined,
  };
}

const same = (a: number, b: number): boolean => Object.is(a, b) || Math.abs(a - b) <= 1e-9 * Math.min(a, b);

/** A setting is not yet an act: having no cwnd, or another ssthresh to start with, counts once it shows. */
function windowsAlike({ window: a }: Act, { window: b }: Act): boolean {
  if (!a || !b) return true;
  const isCwndAlike = same(a.cwnd, b.cwnd) || Math.max(a.cwnd, b.cwnd) === Infinity;
  return isCwndAlike && (same(a.ssthresh, b.ssthresh) || (a.isAsSet && b.isAsSet));
}

const alike = (a: Act, b: Act): boolean =>
  Math.abs(a.time - b.time) <= Math.max(a.slack, b.slack) &&
  a.facts.every((fact, i) => same(fact, b.facts[i])) &&
  windowsAlike(a, b);

/** The rows of some kinds that a flow has in each run. */
export const streamsOf = (runs: Recording[], flows: number[], kinds: EventKind[]): Generator<number, undefined>[] =>
  runs.map((run, side) => search(run, { flow: flows[side], kinds, from: 0, to: flows[side] < 0 ? 0 : run.rows }));

/** Any of them may have to replay a page. */
export const STEPS_IN_A_SLICE = 64;

/** Looks for a difference between two flows that comes before a time. Yields as it goes. */
export type Finder = (
  runs: Recording[],
  flows: number[],
  before: number,
) => Generator<undefined, Difference | undefined>;

const inStep = (kinds: EventKind[]): Finder =>
  function* (runs, flows, before) {
    const streams = streamsOf(runs, flows, kinds);
    const bySender = kinds === SENDER_EVENTS || kinds === ROUNDS;
    for (let count = 1; ; count++) {
      const rows = streams.map((stream) => stream.next().value);
      const [a, b] = rows.map((row, side) => (row === undefined ? undefined : actAt(runs[side], row, bySender)));
      const time = Math.min(a?.time ?? Infinity, b?.time ?? Infinity);
      if (time >= before) return undefined;
      if (!a || !b || !alike(a, b)) return { time, flows, rows };
      if (count % STEPS_IN_A_SLICE === 0) yield;
    }
  };

/** Flows go by name, or in order if no name is shared. */
function pairsOf(a: string[], b: string[]): number[][] {
  if (a.some((name) => b.includes(name)))
    return [...new Set([...a, ...b])].map((name) => [a.indexOf(name), b.indexOf(name)]);
  return (a.length > b.length ? a : b).map((_, flow) => [a, b].map(({ length }) => (flow < length ? flow : -1)));
}

/** The earliest difference that any of the finders meets in any flow. */
export function* earliest(runs: Recording[], finders: Finder[]): Generator<undefined, Difference | undefined> {
  let first: Difference | undefined;
  for (const flows of pairsOf(runs[0].flowNames, runs[1].flowNames)) {
    for (const find of finders) first = (yield* find(runs, flows, first?.time ?? Infinity)) ?? first;
    yield;
  }
  return first;
}

/** Undefined if the two never part. Of differences at one moment, that in the earlier of the streams is taken. */
export function firstDifference(
  runs: Recording[],
  streams: EventKind[][],
): Generator<undefined, Difference | undefined> {
  return earliest(runs, (runs[0].scenario.model === 'rounds' ? [ROUNDS] : streams).map(inStep));
}
