// What became of a segment's transmissions, and why its ACK was late if it was not lost.
import { EventKind } from '../../engine/trace/events';
import type { Page } from '../../engine/trace/page';
import { ackLegs, dataLegs, directionOf, headerSize, pathRate, type Leg } from '../../scenario/path';
import { formatMoment as moment, sentence } from '../../units/format';
import { search } from '../step/navigation';
import { about, ACKS, SENDS, time, type Cause, type History } from './history';
import { behindSignal, whenAndWhy } from './network';

export interface Transmission {
  sent: number;
  /** The row of its drop or its arrival; -1 if it was still under way when the run ended. */
  outcome: number;
  dropped: boolean;
}

/** A wait below this share of the round trip is no explanation for anything. */
const SLIGHT = 0.1;

const ENDINGS = [EventKind.Drop, EventKind.Receive, EventKind.Discard, EventKind.Misread];

/** A row keeps its time under way in 24 bits, so the moment of sending is known this closely. */
const leftAt = (page: Page, place: number, sentAt: number): boolean =>
  Math.abs(page.time[place] - page.delay[place] - sentAt) <= 1e-9 + page.delay[place] * 2e-7;

/** The transmissions of a segment before a row, the latest first. */
export function transmissions(history: History, segment: number, before: number): Transmission[] {
  const { recording, flow } = history;
  const found: Transmission[] = [];
  for (const sent of search(recording, {
    flow,
    kinds: SENDS,
    from: before - 1,
    to: -1,
    where: about(segment),
  })) {
    const sentAt = history.timeOf(sent);
    const outcome = history.after(
      sent,
      ENDINGS,
      (page, place) => page.segment[place] === segment && leftAt(page, place, sentAt),
    );
    found.push({ sent, outcome, dropped: outcome >= 0 && recording.row(outcome).event === 'drop' });
    if (recording.row(sent).event === 'send') break;
  }
  return found;
}

/** Why a segment was unacknowledged at the row of a decision: it was lost, or its ACK was late. */
export function fateOf(history: History, segment: number, decision: number): Cause[] {
  const copies = transmissions(history, segment, decision);
  const arrived = copies.findLast(({ dropped }) => !dropped);
  if (arrived === undefined) {
    return losses(history, segment, copies, decision);
  }
  if (arrived.outcome < 0) {
    const text = sentence`a copy of segment ${segment} was still on its way, as it was when the run ended`;
    return [history.cause(arrived.sent, text), ...delayed(history, segment, arrived.sent, decision)];
  }
  const when = history.timeOf(arrived.outcome);
  if (arrived.outcome < decision && history.row(arrived.outcome).event === 'discard') {
    const text = sentence`the receiver discarded segment ${segment} at ${whenAndWhy(history, arrived.outcome)}`;
    return [history.cause(arrived.outcome, text)];
  }
  const verb = arrived.outcome < decision ? 'had arrived' : 'went on to arrive';
  // Copies are listed latest first, so the last is the original.
  const subject =
    arrived === copies.at(-1)
      ? sentence`nothing was lost: segment ${segment}`
      : sentence`nothing more was lost: a retransmission of segment ${segment}`;
  return [
    history.cause(arrived.outcome, `${subject} ${verb} at ${moment(when)}`),
    ...whyLate(history, segment, arrived, decision),
  ];
}

/** Copies that were all dropped, the latest first, and what lay behind the loss of the original. */
export function losses(history: History, segment: number, copies: Transmission[], decision: number): Cause[] {
  const original = copies.at(-1);
  if (original === undefined) return [];
  const fate = (copy: Transmission, subject: string): Cause[] => [
    dropped(history, subject, copy, decision),
    ...(copy.outcome > decision ? delayed(history, segment, copy.sent, decision) : []),
  ];
  const resent =
    copies.length > 2 ? sentence`the last of ${copies.length - 1} lost retransmissions` : 'a retransmission';
  return [
    ...(copies.length > 1 ? fate(copies[0], resent) : []),
    ...fate(original, sentence`segment ${segment}`),
    ...behindSignal(history, original.outcome),
  ];
}

function dropped(history: History, subject: string, { outcome }: Transmission, decision: number): Cause {
  const verb = outcome < decision ? 'was dropped' : 'was still on its way, but went on to be dropped';
  return history.cause(outcome, `${subject} ${verb} at ${whenAndWhy(history, outcome)}`);
}

/** The hold or the reordering that a segment met between two rows, if any. */
function delayed(history: History, segment: number, sent: number, until: number): Cause[] {
  const held = history.between(sent, until, [EventKind.Delayed], about(segment));
  return held.slice(0, 1).map((row) => history.cause(row, `it was delayed at ${whenAndWhy(history, row)}`));
}

function whyLate(history: History, segment: number, { sent, outcome }: Transmission, decision: number): Cause[] {
  const { recording } = history;
  const { seq, length } = recording.row(sent);
  const covers = (page: Page, place: number): boolean => page.seq[place] >= seq! + length!;
  const held = delayed(history, segment, sent, Math.min(outcome, decision));
  if (held.length > 0) return held;
  const latestAck = history.before(decision, ACKS);
  const acknowledged = latestAck < 0 ? 0 : recording.row(latestAck).ack!;
  if (recording.row(outcome).rule === 'out-of-order' && outcome < decision && acknowledged < seq!)
    return [history.cause(outcome, 'it lay beyond a hole, so no cumulative ACK could tell the sender')];
  const ack = history.after(outcome, ACKS, covers);
  const until = ack < 0 ? recording.rows : ack;
  const lost = history.between(outcome, Math.min(until, decision), [EventKind.AckDrop], covers);
  if (lost.length > 0) {
    const subject = lost.length === 1 ? 'its ACK was' : `${lost.length} ACKs that covered it were`;
    return [
      history.cause(lost[0], `${subject} dropped at ${whenAndWhy(history, lost[0])}`),
      ...behindSignal(history, lost[0]),
    ];
  }
  const [slowed] = history.between(outcome, Math.min(until, decision), [EventKind.AckDelayed], covers);
  if (slowed !== undefined) return [history.cause(slowed, `its ACK was delayed at ${whenAndWhy(history, slowed)}`)];
  const [lateAck] = history.between(outcome, until, [EventKind.LateAck], covers);
  const [lostLater] = history.between(Math.max(outcome, decision), until, [EventKind.AckDrop], covers);
  // If its own ACK was lost after all, the one that came says nothing of the way back.
  return [longestWait(history, sent, outcome, lostLater === undefined ? ack : -1, lateAck, decision)];
}

/** Of the way there, the receiver and the way back, the one that added most to the path's own delay. */
function longestWait(
  history: History,
  sent: number,
  arrival: number,
  ack: number,
  lateAck: number | undefined,
  decision: number,
): Cause {
  const { links, flows } = history.recording.scenario;
  const flow = flows[history.flow];
  const propagation = (legs: Leg[]): number =>
    legs.reduce((sum, leg) => sum + directionOf(links, leg).delay, flow.access?.delay ?? 0);
  const [there, back] = [propagation(dataLegs(flow)), propagation(ackLegs(flow))];
  const [travelled, queued] = [history.delayOf(arrival), history.delayOf(sent)];
  const answeredAt =
    lateAck !== undefined
      ? history.timeOf(lateAck)
      : ack < 0
        ? history.timeOf(arrival)
        : history.timeOf(ack) - history.delayOf(ack);
  const heldFor = answeredAt - history.timeOf(arrival);
  const holding =
    history.row(arrival).rule === 'out-of-order'
      ? `it lay beyond a hole for ${time(heldFor)}, so no cumulative ACK could cover it`
      : `the receiver held the ACK for ${time(heldFor)}`;
  const returned = ack < 0 ? back : history.delayOf(ack);
  const { rto, length } = history.row(sent);
  const onWire = (8 * (length! + headerSize(flow.tcp))) / pathRate(links, flow);
  const share =
    queued > (travelled - there) / 2
      ? `, and waited ${time(Math.min(queued, travelled - there))} in a queue`
      : onWire > (travelled - there) / 2 && onWire <= travelled
        ? `, of which ${time(onWire)} went on putting it on the wire`
        : `, against ${time(there)} of propagation`;
  const waits: [number, Cause][] = [
    [travelled - there, history.cause(sent, `it took ${time(travelled)} to get there${share}`)],
    [heldFor, history.cause(lateAck ?? arrival, holding)],
    [
      returned - back,
      history.cause(
        Math.max(ack, arrival),
        `its ACK took ${time(returned)} to come back, against ${time(back)} of propagation`,
      ),
    ],
  ];
  const waited = history.timeOf(decision) - history.timeOf(sent);
  const path = `the path’s own round trip of ${time(there + back)}`;
  // What came after the decision cannot have caused it.
  const [extra, longest] = (arrival < decision ? waits : waits.slice(0, 1)).reduce((most, wait) =>
    wait[0] > most[0] ? wait : most,
  );
  if (waited >= there + back && extra >= SLIGHT * (there + back)) return longest;
  if (there + back >= rto!) return history.cause(sent, `the RTO of ${time(rto!)} was shorter than ${path}`);
  const verdict = waited < there + back ? 'was not due yet' : 'was only just due';
  return history.cause(sent, `its ACK ${verdict}: ${time(waited)} had passed since it was sent, against ${path}`);
}

/** A copy that came so late that its sequence number had come round again: taken for new data, or refused by PAWS. */
export function staleCopy(history: History, arrival: number): Cause[] {
  const segment = history.row(arrival).segment!;
  const copies = transmissions(history, segment, arrival);
  const stale = copies.find(({ outcome }) => outcome === arrival);
  if (stale === undefined) return [];
  const { event } = history.row(arrival);
  const age = time(history.timeOf(arrival) - history.timeOf(stale.sent));
  return [
    ...(event === 'misread' && !history.tcp.timestamps
      ? [history.cause(arrival, 'without timestamps, nothing tells an old segment from a new one')]
      : []),
    history.cause(stale.sent, `this copy was sent ${age} ago, and later data has overtaken it`),
    ...delayed(history, segment, stale.sent, arrival),
  ];
}
