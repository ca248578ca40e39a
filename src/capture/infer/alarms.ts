// Why a segment was sent again. ACKs set off a fast recovery, and only their absence sets off a timer.
import { Did, type Alarm, type History } from './history';
import type { Resend, ResendCause } from './ledger';
import { firstPassing } from './numbers';
import { isAck, isData } from './packet-kinds';

/** Linux's is the least in wide use; RFC 6298 §2.4 asks for a second. A little is taken off for coarse clocks. */
const LEAST_RTO = 0.18;

/** A probe for a lone segment also waits for a delayed ACK (RFC 8985 §7.2). */
const DELAYED_ACK = 0.2;

/** A timer fires up to so much late. */
const LATE = { share: 1.3, time: 0.01 };

/** No stack is known to set its timer shorter, even in a data centre. */
const LEAST_TIMER = 0.005;

const LOOK_AHEAD = 32;

/** RFC 5681 §3.2. */
const DUPLICATES = 3;

/** Stacks that open with so many segments (RFC 6928) are recent enough to probe the tail. */
const RECENT_WINDOW = 10;

export class Alarms {
  state: Did.InRecovery | Did.AfterTimeout | 0 = 0;
  srtt: number;
  private duplicates = 0;
  private lastAck = -1;
  private advancedAt = 0;
  private sentAt = 0;
  private open: Alarm | undefined;
  /** The state ends when this byte is acknowledged; and a probe is answered when that one is. */
  private recover = 0;
  private probed = 0;

  constructor(private readonly history: History) {
    this.srtt = history.minRtt || 0;
  }

  /** The capture begins in a recovery, whose start it does not show. */
  joinRecovery(recover: number): void {
    this.state = Did.InRecovery;
    this.recover = recover;
  }

  onAck(packet: number, una: number, did: Did, rtt: number): void {
    this.lastAck = packet;
    if (rtt >= 0) this.srtt += (rtt - this.srtt) / 8;
    if (did & Did.Duplicate) this.duplicates++;
    if (!(did & Did.Advance)) return;
    this.duplicates = 0;
    this.advancedAt = this.history.view.time[packet];
    if (this.state === 0 || una < this.recover) return;
    this.end(packet);
    // In Linux, a loss in the data that one recovery sent begins the next at once, even if it has been resent already.
    const { ledger, sack } = this.history;
    if (sack && this.isRecent && una < ledger.highest && ledger.latestResend(ledger.pieceAt(una), una))
      this.raise('recovery', packet, 0);
  }

  /** A sender that learns that its timeout was needless goes on as before (RFC 5682, RFC 4015). */
  onNeedless(resend: Resend, ack: number): void {
    if (this.open?.packet === resend.packet && resend.cause === 'timeout') this.end(ack);
    if (resend.cause === 'probe') this.probed = 0;
  }

  /** A probe is new data if there is any (RFC 8985 §7.3): one segment, out of two round trips of silence. */
  onSend(packet: number, una: number, from: number, hasIslands: boolean): void {
    const { view } = this.history;
    const waited = view.time[packet] - Math.max(this.advancedAt, this.sentAt);
    if (
      waited >= this.leastProbeTime &&
      this.canProbe(una, hasIslands) &&
      this.isLoneAndOnTime(packet, from - una, waited)
    )
      this.raise('probe', packet, waited);
    this.sentAt = view.time[packet];
  }

  private isLoneAndOnTime(packet: number, flight: number, waited: number): boolean {
    const { view, mss, promptly, hasAcks } = this.history;
    const isAlone = !isData(view, packet + 1) || view.time[packet + 1] - view.time[packet] > promptly;
    const isOnTime = waited < 2 * this.srtt * LATE.share + LATE.time && waited > LATE.time;
    return isAlone && isOnTime && view.length[packet] === mss && flight >= 2 * mss && hasAcks && view.isTimed;
  }

  onResend(resend: Resend, una: number, hasIslands: boolean): void {
    const { view, ledger, mss } = this.history;
    const { packet, from, to, previous, piece } = resend;
    const now = view.time[packet];
    const copiedAt = view.time[previous?.packet ?? ledger.packetOf(piece)];
    const silence = now - Math.max(this.advancedAt, this.sentAt);
    const cause = (resend.cause = this.causeOf(resend, una, hasIslands, copiedAt, silence));
    if (cause === 'probe') this.raise(cause, packet, silence, from <= una);
    else if (cause === 'timeout' || cause === 'recovery')
      this.raise(cause, packet, now - Math.max(this.advancedAt, copiedAt));
    if (this.open) this.open.resent += Math.ceil((to - from) / mss);
    this.sentAt = now;
  }

  /** Two round trips, unless the retransmission timer would fire first (RFC 8985 §7.2). */
  private get leastProbeTime(): number {
    return Math.min(1.7 * this.srtt, LEAST_RTO);
  }

  private get isRecent(): boolean {
    const { handshake, firstFlight, ledger } = this.history;
    // A first flight that was all there was to send says nothing of the window.
    return !handshake || firstFlight >= RECENT_WINDOW || firstFlight === ledger.number[ledger.pieces] - 1;
  }

  private get shortestTimer(): number {
    return Math.max(this.history.minRtt, LEAST_TIMER);
  }

  private canProbe(una: number, hasIslands: boolean): boolean {
    return this.history.sack && this.state === 0 && !hasIslands && this.duplicates === 0 && una >= this.probed;
  }

  private causeOf(resend: Resend, una: number, hasIslands: boolean, copiedAt: number, silence: number): ResendCause {
    const { view, ledger, hasAcks } = this.history;
    if (!hasAcks) return 'unexplained';
    const isOldest = resend.from <= una;
    if (resend.to === ledger.highest && resend.to > una && this.canProbe(una, hasIslands)) {
      const isOnTime = silence >= this.leastProbeTime && silence < (2 * this.srtt + DELAYED_ACK) * LATE.share;
      if (isOldest ? this.isRecent && isOnTime : silence > Math.min(this.srtt, LEAST_RTO)) return 'probe';
    }
    const now = view.time[resend.packet];
    const quiet = now - view.time[Math.max(0, this.lastAck)];
    const isReported = hasIslands || this.duplicates > 0;
    const shortestRto = Math.max(this.srtt, LEAST_RTO);
    const prompted = this.state === 0 ? 'recovery' : 'repair';
    if (this.history.sack && now - this.overtakenAt(resend) <= this.srtt / 2 + LATE.time) return prompted;
    if (!isOldest) return isReported || this.state !== 0 ? prompted : quiet > shortestRto ? 'timeout' : 'unexplained';
    const age = now - Math.max(this.advancedAt, copiedAt);
    // Reno leaves recovery at a partial ACK, and needs three more duplicates for the next hole.
    const answer = !this.history.sack && this.duplicates >= DUPLICATES ? 'recovery' : prompted;
    const isAnswer = quiet <= this.history.promptly && (hasIslands || this.duplicates >= DUPLICATES);
    if ((isAnswer || (hasIslands && quiet < shortestRto)) && this.goesOnAfter(resend.packet)) return answer;
    if (resend.previous !== undefined && copiedAt >= this.advancedAt) {
      // NewReno's timer runs on through partial ACKs (RFC 6582 §4), so it counts from the start of the recovery.
      const running = this.open ? now - view.time[this.open.packet] : age;
      return running > this.shortestTimer ? 'timeout' : 'repair';
    }
    if (this.state === 0 && !isReported) return age > this.shortestTimer ? 'timeout' : 'unexplained';
    return isAnswer || age < shortestRto ? answer : 'timeout';
  }

  /** A timeout leaves a window of one segment, so nothing follows it until that is acknowledged. */
  private goesOnAfter(packet: number): boolean {
    const { view, minRtt } = this.history;
    for (
      let next = packet + 1;
      next < packet + LOOK_AHEAD && view.time[next] - view.time[packet] < minRtt / 2;
      next++
    ) {
      if (isData(view, next)) return true;
      if (isAck(view, next) && view.seq[next] > view.seq[packet]) break;
    }
    return false;
  }

  /** When the sender learnt that something sent after the last copy had arrived (RFC 8985 §6.2); else NaN. */
  private overtakenAt({ packet, previous, piece, to }: Resend): number {
    const { view, through, pipe, ledger } = this.history;
    const place = previous ? through[previous.packet] : ledger.through[piece] - (ledger.edge[piece + 1] - to);
    const ack = firstPassing(0, packet, (each) => through[each] - pipe[each] > place);
    return ack < packet ? view.time[ack] : NaN;
  }

  private raise(kind: Alarm['kind'], packet: number, waited: number, isDoubtful = false): void {
    const { duplicates, lastAck, history } = this;
    const silence = history.view.time[packet] - Math.max(this.advancedAt, this.sentAt);
    const alarm = { kind, packet, end: -1, duplicates, lastAck, waited, silence, resent: 0, isDoubtful };
    history.alarms.push(alarm);
    if (kind === 'probe') return void (this.probed = history.ledger.highest + 1);
    this.end(packet);
    this.open = alarm;
    this.state = kind === 'timeout' ? Did.AfterTimeout : Did.InRecovery;
    this.recover = history.ledger.highest;
    this.probed = 0;
  }

  private end(packet: number): void {
    if (this.open) this.open.end = packet;
    this.open = undefined;
    this.state = 0;
  }
}
