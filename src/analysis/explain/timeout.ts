// Why a loss was left to the timer, and why the timer ran as long as it did.
import { EventKind } from '../../engine/trace/events';
import { usesSack } from '../../scenario/path';
import { plural, sentence } from '../../units/format';
import { stateAt } from '../step/state-at';
import { fateOf, transmissions, type Transmission } from './fate';
import { ACKS, SENDS, time, type Cause, type History } from './history';
import { gapInTrace } from './link-trace';
import { behindSignal, whenAndWhy } from './network';

/** The rows in which the sender acts. The last before a timeout has the window and the RTO with which it waited. */
const ACTS = [
  ...ACKS,
  ...SENDS,
  EventKind.FastRetransmit,
  EventKind.PartialAck,
  EventKind.Recovered,
  EventKind.Lost,
  EventKind.Undo,
  EventKind.EcnEcho,
];

/** With more links than this, the length of the wait is the lesser lesson and gives way. */
const ROOM_FOR_TIMER = 5;

/** A tick below this share of the RTO makes no difference worth telling. */
const COARSE = 0.1;

export function timeoutCauses(history: History, timeout: number): Cause[] {
  const [, , startedAt] = history.operands(timeout, 'timeout')!;
  return [...gapInTrace(history, startedAt, timeout), ...whyNoAck(history, timeout)];
}

function whyNoAck(history: History, timeout: number): Cause[] {
  const { segment } = history.row(timeout);
  if (segment === null) return lostSyn(history, timeout);
  const copies = transmissions(history, segment, timeout);
  const fate = fateOf(history, segment, timeout);
  const waiting = history.before(timeout, ACTS);
  if (copies.every(({ dropped }) => dropped)) {
    const silence = whyNoFastRetransmit(history, timeout, copies, waiting);
    const timer = silence.length + fate.length > ROOM_FOR_TIMER ? [] : whySoLong(history, timeout, waiting);
    return [...timer, ...silence, ...fate];
  }
  const [latest] = copies;
  const resent =
    latest.dropped && copies.length > 1 && latest.outcome < timeout
      ? [history.cause(latest.outcome, `the last retransmission was dropped at ${whenAndWhy(history, latest.outcome)}`)]
      : [];
  // A timer of any length would have expired for an ACK that never came.
  const isLost = fate.some(({ row }) => ['ack-drop', 'discard'].includes(history.row(row).event));
  return isLost || resent.length > 0
    ? [...whySoLong(history, timeout, waiting), ...resent, ...fate]
    : [...fate, ...whySoShort(history, timeout, waiting)];
}

/** In one line, why nothing but the timer found a segment whose every copy was dropped. */
export function whyLeftToTimer(history: History, timeout: number): string {
  const copies = transmissions(history, history.row(timeout).segment!, timeout);
  const links = whyNoFastRetransmit(history, timeout, copies, history.before(timeout, ACTS));
  return links
    .slice(0, 3)
    .map(({ text }) => text)
    .join('; ');
}

/** The timeout before, if it was of the same segment. */
function repeatOf(history: History, timeout: number): number {
  const earlier = history.before(timeout, [EventKind.Timeout]);
  return earlier >= 0 && history.row(earlier).segment === history.row(timeout).segment ? earlier : -1;
}

function whySoLong(history: History, timeout: number, waiting: number): Cause[] {
  const { timer } = history.tcp;
  const { rto, srtt } = history.row(waiting);
  if (rto === null) return [];
  const earlier = repeatOf(history, timeout);
  if (earlier >= 0) {
    const after = history.row(earlier).rto!;
    const hasDoubled = after > (history.operands(earlier, 'backoff')?.[0] ?? Infinity);
    const verb = hasDoubled
      ? 'backed the RTO off to'
      : timer.backoff
        ? 'left the RTO at'
        : 'did not back off: the RTO stayed at';
    return [history.cause(earlier, `${history.nameOf(earlier)} ${verb} ${time(after)}`)];
  }
  if (timer.tick >= COARSE * rto)
    return [history.cause(waiting, `the RTO was ${time(rto)}, on a clock that ticks only every ${time(timer.tick)}`)];
  if (srtt !== null && timer.estimator !== 'fixed' && Math.abs(rto - timer.min) < 1e-9)
    return [history.cause(waiting, `the wait was the RTO’s floor of ${time(rto)}, though SRTT was only ${time(srtt)}`)];
  return [];
}

/** How the estimator had come to an RTO that a late ACK could outlast. */
function whySoShort(history: History, timeout: number, waiting: number): Cause[] {
  const { estimator, k, tick } = history.tcp.timer;
  const { rto, srtt, rttvar } = history.row(waiting);
  if (rto === null) return [];
  if (repeatOf(history, timeout) >= 0) return whySoLong(history, timeout, waiting);
  const lead = `the RTO was ${time(rto)}`;
  const says = (text: string): Cause[] => [history.cause(waiting, lead + text)];
  if (estimator === 'fixed') return says(', fixed whatever the RTT');
  if (srtt === null) return says(', with no RTT measured yet');
  if (estimator === 'rfc793') return says(`: RFC 793 goes by SRTT (${time(srtt)}) alone, not by how the RTT varies`);
  if (rttvar !== null && Math.abs(srtt + k * rttvar - rto) < 1e-6)
    return says(sentence`: SRTT + ${k} × RTTVAR = ${time(srtt)} + ${k} × ${time(rttvar)}`);
  return says(`, from an SRTT of ${time(srtt)}${tick >= COARSE * rto ? `, in ticks of ${time(tick)}` : ''}`);
}

function whyNoFastRetransmit(history: History, timeout: number, copies: Transmission[], waiting: number): Cause[] {
  const { recovery, dupackThreshold } = history.tcp;
  const [{ sent }] = copies;
  const segment = history.row(sent).segment!;
  if (copies.length > 1)
    return [
      history.cause(
        sent,
        sentence`segment ${segment} was resent at ${history.when(sent)} in vain; only the timer noticed`,
      ),
    ];
  const duplicates = history.duplicatesBefore(timeout);
  const lastAck = duplicates.at(-1) ?? Math.max(history.before(timeout, ACKS), sent);
  const says = (text: string): Cause[] => [history.cause(lastAck, text)];
  const count = duplicates.length;
  const came =
    count === 0
      ? 'no duplicate ACK came'
      : `${count < dupackThreshold ? 'only ' : ''}${plural(count, 'duplicate ACK')} came`;
  if (recovery === 'rack' && count === 0)
    return says('no ACK came for anything sent after it, which RACK needs to judge it lost');
  if (recovery === 'rack') return says(`${came}, but RACK had not yet been able to resend it`);
  if (recovery === 'timeout') return says(`${came}, and this sender has no fast retransmit`);
  if (count >= dupackThreshold) return says(`${came}, but too soon after the last repair to start another`);
  const reno = renoExits(history, sent, timeout);
  return [
    ...says(sentence`${came} for segment ${segment}, and fast retransmit needs ${dupackThreshold}`),
    ...whatHeldBack(history, timeout, waiting),
    ...reno,
    ...otherWitnesses(history, sent, timeout, reno.length > 0 ? null : count),
  ];
}

function whatHeldBack(history: History, timeout: number, waiting: number): Cause[] {
  const { cwnd, rwnd, flight, pipe } = history.row(waiting);
  const says = (text: string): Cause[] => [history.cause(waiting, text)];
  const { unsent, blocked } = stateAt(history.recording, timeout, history.flow);
  if (unsent === 0)
    return says(
      blocked > 0
        ? `the send buffer of ${history.inSegments(history.tcp.sendBuffer)} was full`
        : 'the application had nothing more to send',
    );
  if (flight === null) return [];
  if (rwnd !== null && rwnd < (cwnd ?? Infinity) && rwnd - flight < history.tcp.mss)
    return says(`the receiver’s window of ${history.inSegments(rwnd)} allowed nothing more`);
  if (cwnd === null || cwnd - flight >= history.tcp.mss) return says('no further segment was sent in time');
  // In recovery with SACK, it is what is in flight that counts against cwnd.
  const byPipe = history.row(waiting).state === 'recovery' && usesSack(history.tcp.recovery);
  const used = byPipe ? `${history.inSegments(pipe!)} in flight` : `${history.inSegments(flight)} unacknowledged`;
  return says(`nothing could be sent: cwnd was ${history.inSegments(cwnd)}, with ${used}`);
}

/** Reno's lesson: it had left recovery with this segment still missing, and cut again for each loss that it did find. */
export function renoExits(history: History, sent: number, decision: number): Cause[] {
  if (history.tcp.recovery !== 'reno') return [];
  const since = Math.max(sent, history.before(decision, [EventKind.Timeout]));
  const cuts = history.between(since, decision, [EventKind.FastRetransmit]);
  const exits = cuts.length === 0 ? [] : history.between(cuts[0], decision, [EventKind.Recovered]);
  if (exits.length === 0) return [];
  const exit = exits.at(-1)!;
  const left = `left recovery on a partial ACK at ${history.when(exit)}`;
  const { segment, event } = history.row(decision);
  if (event === 'fast-retransmit') return [history.cause(exit, `Reno ${left}, so it cuts again for the same window`)];
  const links = [history.cause(exit, sentence`Reno ${left}, with segment ${segment!} still missing`)];
  const { ssthresh, segment: repaired } = history.row(cuts.at(-1)!);
  if (cuts.length < 2 || ssthresh === null) return links;
  const times = cuts.length === 2 ? 'twice' : `${cuts.length} times`;
  return [
    ...links,
    history.cause(
      cuts.at(-1)!,
      sentence`it had cut ${times} for one window: segment ${repaired!} took ssthresh to ${history.inSegments(ssthresh)}`,
    ),
    history.cause(exits[0], `the first recovery had ended on a partial ACK too, at ${history.when(exits[0])}`),
  ];
}

/**
 * What became of the later segments and their ACKs, which might have reported the loss. `duplicates` did report it; it is
 * null where the chain has told of an earlier hole already.
 */
function otherWitnesses(history: History, sent: number, timeout: number, duplicates: number | null): Cause[] {
  const { segment } = history.row(sent);
  const later = (kind: EventKind): number[] =>
    history.between(sent, timeout, [kind], (page, place) => page.segment[place] > segment!);
  const spent = duplicates === null ? [] : later(EventKind.DupAck).slice(0, -duplicates || undefined);
  const counted = (rows: number[], noun: string, rest: (were: string) => string): Cause[] =>
    rows.length === 0
      ? []
      : [history.cause(rows[0], `${plural(rows.length, noun)} ${rest(rows.length === 1 ? 'was' : 'were')}`)];
  return [
    ...counted(spent, 'later segment', () => 'had arrived while the ACKs still asked for an earlier hole'),
    ...counted(later(EventKind.Drop), 'later segment', (were) => `${were} lost too`),
    ...counted(history.between(sent, timeout, [EventKind.AckDrop]), 'ACK', (were) => `${were} lost`),
  ];
}

function lostSyn(history: History, timeout: number): Cause[] {
  const syn = history.before(timeout, [EventKind.Syn]);
  const [drop] = history.between(syn, timeout, [EventKind.Drop, EventKind.AckDrop]);
  if (drop === undefined)
    return [
      history.cause(syn, `the SYN of ${history.when(syn)} had not been dropped: its answer was still to come`),
      history.cause(syn, `the RTO was ${time(history.row(syn).rto!)}, with no RTT measured yet`),
    ];
  const subject = history.row(drop).event === 'drop' ? 'the SYN' : 'the SYN-ACK';
  return [
    history.cause(drop, `${subject} was dropped at ${whenAndWhy(history, drop)}`),
    ...behindSignal(history, drop),
  ];
}
