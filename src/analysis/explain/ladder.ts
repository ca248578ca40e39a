// The packets of one flow around a row, as the arrows of a ladder diagram.
import { diagnosisOf } from '../../capture/rows/scenario';
import { frameOf } from '../../capture/rules';
import { EventKind } from '../../engine/trace/events';
import type { Recording } from '../../engine/trace/recording';
import { carriesAck, kindOf, nanoseconds } from '../../engine/trace/row';
import { formatNumber } from '../../units/format';
import { flowOf, search, searchOne } from '../step/navigation';

export interface Arrow {
  kind: 'segment' | 'resent' | 'ack' | 'dupack';
  /** As the events name it: a segment's number, an ACK's byte, or a word such as SYN. */
  label: string;
  /** The segment that an ACK asks for, if that is known. */
  wants?: number;
  left: number;
  /** When it arrived, or was dropped. */
  ended: number;
  dropped: boolean;
  /** The row of that ending. */
  row: number;
  /** The event in question is about this packet. */
  current: boolean;
  /** In a capture, the frame that shows it, if one does. */
  frame?: number;
}

export interface Ladder {
  /** In order of leaving. */
  arrows: Arrow[];
  /** What the sender decided meanwhile. */
  decisions: { time: number; label: string }[];
  /** Of a capture: whether each end, the sender first, is where it was taken. What happens elsewhere is inferred. */
  seen?: boolean[];
}

/** The row that ends a packet's journey, which also tells when it began. */
interface Journey {
  row: number;
  kind: EventKind;
  segment: number;
  seq: number;
  length: number;
  left: number;
  ended: number;
}

const SENDS = [EventKind.Syn, EventKind.Send, EventKind.Retransmit, EventKind.Probe];
const ARRIVALS = [EventKind.Receive, EventKind.Discard, EventKind.Misread];
const ACKS = [EventKind.Ack, EventKind.DupAck, EventKind.Established];
const DROPS = [EventKind.Drop, EventKind.AckDrop];
const DECISIONS = new Map([
  [EventKind.Timeout, 'timeout'],
  [EventKind.FastRetransmit, 'fast retransmit'],
  [EventKind.Undo, 'undo'],
  [EventKind.Recovered, 'recovery ends'],
]);

/** Enough for a few round trips, however wide the window. */
const ARROWS = { least: 100, perSegment: 8, most: 6000 };
/** How far to look each way, in rows of any flow. */
const REACH = 20_000;

const isAck = ({ kind }: Journey): boolean => carriesAck(kind) || kind === EventKind.Established;

/** A row keeps its time under way in 24 bits, so the moment of leaving is known this closely. */
const slackOf = ({ left, ended }: Journey): number => 2e-9 + (ended - left) * 2e-7;

function journeysAround(recording: Recording, flow: number, centre: number): Journey[] {
  const kinds = [...ARRIVALS, ...ACKS, ...DROPS];
  return Array.from(search(recording, { flow, kinds, from: centre - REACH, to: centre + REACH }), (row) => {
    const [page, place] = recording.locate(row);
    const ended = page.time[place];
    const [segment, seq, length] = [page.segment[place], page.seq[place], page.length[place]];
    return { row, kind: kindOf(page, place), segment, seq, length, left: ended - page.delay[place], ended };
  });
}

/** Nearness is counted in packets, not seconds, so that the silence before a timeout hides nothing. */
function nearest(journeys: Journey[], time: number, count: number): Journey[] {
  const moments = Float64Array.from(journeys.flatMap(({ left, ended }) => [left, ended])).sort();
  const rankOf = (moment: number): number => {
    let [low, high] = [0, moments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (moments[middle] < moment) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const now = rankOf(time);
  const distance = (moment: number): number => Math.abs(rankOf(moment) - now);
  return journeys
    .map((journey) => ({ journey, away: Math.min(distance(journey.left), distance(journey.ended)) }))
    .sort((a, b) => a.away - b.away)
    .slice(0, count)
    .map(({ journey }) => journey);
}

function labeller(journeys: Journey[], mss: number): (journey: Journey) => Pick<Arrow, 'label' | 'wants'> {
  const data = journeys.filter((journey) => !isAck(journey) && journey.segment > 0);
  const endingAt = new Map(data.map(({ seq, length, segment }) => [seq + length, segment]));
  const fullUpTo = data.reduce(
    (most, { seq, segment }) => (seq === (segment - 1) * mss ? Math.max(most, seq) : most),
    0,
  );
  return (journey) => {
    const { kind, segment, seq, length } = journey;
    if (!isAck(journey)) return { label: segment > 0 ? formatNumber(segment) : length > 0 ? 'probe' : 'SYN' };
    if (kind === EventKind.Established || (kind === EventKind.AckDrop && segment === 0 && !seq))
      return { label: 'SYN-ACK' };
    const covered = endingAt.get(seq) ?? (seq <= fullUpTo && seq % mss === 0 ? seq / mss : undefined);
    return { label: formatNumber(seq), wants: covered === undefined ? undefined : covered + 1 };
  };
}

/** No row tells of a SYN's arrival, but its answer leaves at that moment. Left out if it could be either of two. */
function synBefore(recording: Recording, flow: number, answer: Journey): Journey[] {
  const rowsOf = (kinds: EventKind[]): number[] => [...search(recording, { flow, kinds, from: 0, to: answer.row })];
  const syns = rowsOf([EventKind.Syn]);
  if (syns.length - rowsOf(DROPS).length !== 1) return [];
  const row = syns.at(-1)!;
  const left = recording.row(row).time;
  return left > answer.left ? [] : [{ ...answer, row, kind: EventKind.Syn, left, ended: answer.left }];
}

/** The row that sent a packet off, which has the exact time; -1 for an ACK that no arrival set off. */
function departureOf(recording: Recording, flow: number, journey: Journey): number {
  const [earliest, latest] = [journey.left - slackOf(journey), journey.left + slackOf(journey)];
  return searchOne(recording, {
    flow,
    kinds: isAck(journey) ? ARRIVALS : SENDS,
    from: recording.lastRowAt(earliest) + 1,
    to: recording.lastRowAt(latest),
    where: (page, place) =>
      page.time[place] >= earliest && page.time[place] <= latest && page.segment[place] === journey.segment,
  });
}

export function ladderAt(recording: Recording, row: number): Ladder {
  if (recording.scenario.model !== 'packets') return { arrows: [], decisions: [] };
  const flow = flowOf(recording, row);
  const event = recording.row(row);
  const all = journeysAround(recording, flow, row);
  // However wide the window, the other copies of the event's segment belong in the picture.
  const copies = event.ack === null ? all.filter((each) => !isAck(each) && each.segment === event.segment) : [];
  const { mss } = recording.scenario.flows[flow].tcp;
  const count = Math.min(ARROWS.least + (ARROWS.perSegment * (event.flight ?? 0)) / mss, ARROWS.most);
  const chosen = [...new Set([...nearest(all, event.time, count), ...copies])];
  const opening = chosen.find(({ kind }) => kind === EventKind.Established);
  if (opening) chosen.push(...synBefore(recording, flow, opening));
  if (chosen.length === 0) return { arrows: [], decisions: [] };

  const from = recording.lastRowAt(Math.min(...chosen.map((each) => each.left - slackOf(each))) - 1e-9) + 1;
  const to = Math.max(row, ...chosen.map((each) => each.row));
  const labelOf = labeller(all, mss);
  const diagnosis = diagnosisOf(recording.scenario);
  const frameAt = (each: number): number | undefined =>
    diagnosis && each >= 0 ? (frameOf(recording.notes(each)) ?? undefined) : undefined;
  const arrows = chosen.map((journey): Arrow => {
    const start = departureOf(recording, flow, journey);
    const origin = start < 0 ? null : recording.row(start);
    const data = origin?.event === 'retransmit' ? 'resent' : 'segment';
    // A decision is about the retransmission that follows it at once.
    const isDecided = !isAck(journey) && origin?.time === event.time && journey.segment === event.segment;
    return {
      kind: journey.kind === EventKind.DupAck ? 'dupack' : isAck(journey) ? 'ack' : data,
      ...labelOf(journey),
      left: origin?.time ?? nanoseconds(journey.left),
      ended: nanoseconds(journey.ended),
      dropped: DROPS.includes(journey.kind),
      row: journey.row,
      current: journey.row === row || (isDecided && event.ack === null),
      frame: (isAck(journey) ? undefined : frameAt(start)) ?? frameAt(journey.row),
    };
  });
  const decisions = Array.from(search(recording, { flow, kinds: [...DECISIONS.keys()], from, to }), (each) => {
    const [page, place] = recording.locate(each);
    return { time: nanoseconds(page.time[place]), label: DECISIONS.get(kindOf(page, place))! };
  });
  return {
    arrows: arrows.sort((a, b) => a.left - b.left || a.label.localeCompare(b.label, 'en', { numeric: true })),
    decisions,
    seen: diagnosis && ['sender', 'receiver'].map((end) => end === diagnosis.capturedAt),
  };
}
