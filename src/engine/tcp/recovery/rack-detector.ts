import { sentence } from '../../../units/format';
import { Flag, type Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { defineRule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { SegmentWatcher } from '../watchers';
import { Mark } from '../segments';
import { NumberQueue } from './number-queue';
import type { Scoreboard } from './scoreboard';

export const DSACK = defineRule({
  id: 'dsack',
  on: 'ack',
  code: 'a D-SACK block names bytes that have arrived twice',
  source: 'RFC 2883 §4',
  minor: true,
  say: (left, right) => sentence`The first block is a D-SACK: bytes ${left} to ${right} have arrived twice.`,
});

export const WIDEN = defineRule({
  id: 'rack-widen',
  on: 'ack',
  code: 'on a D-SACK, once a round: reo_wnd_mult += 1',
  source: 'RFC 8985 §6.2, step 4',
  minor: true,
  say: (multiplier) => sentence`RACK will wait longer for reordered segments: reo_wnd_mult = ${multiplier}.`,
});

/** Recoveries without a D-SACK after which the reordering window shrinks again (RFC 8985 §6.2, step 4). */
const WINDOW_MEMORY = 16;

/** Two times this close are one: a segment must not miss its deadline by the rounding of the clock. */
const SLACK = 1e-10;

/** Of the segments that it is shown, the one that was sent last. */
class LatestSent {
  segment = 0;
  sentAt = -Infinity;

  consider(segment: number, sentAt: number): void {
    if (sentAt < this.sentAt || (sentAt === this.sentAt && segment < this.segment)) return;
    this.segment = segment;
    this.sentAt = sentAt;
  }
}

/** RACK's test: a segment is lost once one sent after it has arrived, and its own ACK is overdue (RFC 8985 §6). */
export class RackDetector implements SegmentWatcher {
  /** RACK.rtt: of the latest-sent segment of the last ACK. */
  rtt = NaN;
  reorderingWindow = 0;
  /** The latest-sent segment that has been delivered. */
  reference = 0;
  /** When the segments that are not yet overdue will all be; Infinity if there are none. */
  deadline = Infinity;
  /** Segments that the last look judged lost. */
  readonly newlyLost: number[] = [];
  private referenceSentAt = -Infinity;
  private isReferenceResent = false;
  private leastRtt = Infinity;
  /** Before the ACK being read, whose blocks come in any order, and with it. */
  private highestDelivered = 0;
  private highestReported = 0;
  /** By how many segments the last resent one to be delivered was overtaken. */
  private overtakenBy = 0;
  private multiplier = 1;
  private memory = 0;
  private dsackRoundEnd = -1;
  /** The latest-sent segment of the ACK being read, among first transmissions and among later ones. */
  private readonly original = new LatestSent();
  private readonly resent = new LatestSent();
  /** No first transmission below this segment is still undecided. */
  private nextOriginal = 1;
  /** The highest first transmission that has been found to be not yet overdue. */
  private lastWaiting = 0;
  /** Pairs of a segment and its copy, in the order of sending. */
  private readonly retransmissions = new NumberQueue();
  private readonly threshold: number;

  constructor(
    private readonly connection: Connection,
    private readonly board: Scoreboard,
  ) {
    connection.watchers.rack = this;
    this.threshold = connection.settings.dupackThreshold;
    holdReals(this, 'reorderingWindow', 'dsackRoundEnd');
  }

  /** The handshake's sample counts towards the least RTT (§6.2, step 1), unless a coarse clock has rounded it. */
  onFirstSend(): void {
    const { rtt, settings } = this.connection;
    if (rtt > 0 && settings.timer.tick === 0) this.leastRtt = rtt;
  }

  onSegmentResent(segment: number): void {
    this.retransmissions.push(segment);
    this.retransmissions.push(this.connection.segments.copiesOf(segment));
  }

  onSegmentDelivered(segment: number): void {
    const { segments, clock } = this.connection;
    if (segment > this.highestReported) this.highestReported = segment;
    if (segments.copiesOf(segment) > 1) return this.onResentDelivered(segment);
    const sentAt = segments.sentAt(segment);
    if (clock.now - sentAt < this.leastRtt) this.leastRtt = clock.now - sentAt;
    if (segment < this.highestDelivered) this.seeReordering(this.highestDelivered - segment);
    this.original.consider(segment, sentAt);
  }

  /** Step 3. Of a resent segment, only a timestamp can show that it was the first copy that came. */
  seeReordering(overtakenBy = this.overtakenBy): void {
    this.connection.reordering = Math.max(this.connection.reordering, overtakenBy + 1, 1);
  }

  /** Steps 2 and 4, once the ACK has reported all its segments. */
  readAck(packet: Packet, news: AckNews, endsRepair: boolean): void {
    const { original, resent } = this;
    const latest = resent.sentAt > original.sentAt && !this.answersOldCopy(packet, news) ? resent : original;
    const { segment, sentAt } = latest;
    if (sentAt > -Infinity) this.rtt = this.connection.clock.now - sentAt;
    if (sentAt > this.referenceSentAt || (sentAt === this.referenceSentAt && segment > this.reference)) {
      this.referenceSentAt = sentAt;
      this.reference = segment;
      this.isReferenceResent = latest === resent;
    }
    original.sentAt = resent.sentAt = -Infinity;
    this.highestDelivered = this.highestReported;
    if (packet.flags & Flag.Dsack || endsRepair) this.adaptWindow(packet, endsRepair);
  }

  /** Step 5. `isRepairing`: in fast recovery, or after a timeout. */
  findLosses(isRepairing: boolean): void {
    const { connection } = this;
    const { segments, srtt, reordering } = connection;
    const isEager = reordering === 0 && (isRepairing || this.board.sackedSegments >= this.threshold);
    const window = (this.multiplier * this.knownLeastRtt()) / 4;
    this.reorderingWindow = isEager ? 0 : srtt > 0 && srtt < window ? srtt : window;
    this.deadline = Infinity;
    // First transmissions go out in order, so none is older than one that the cumulative ACK has passed.
    if (this.reference >= segments.first || this.isReferenceResent) this.judgeOriginals();
    if (this.retransmissions.length > 0) this.judgeRetransmissions();
  }

  /** At a timeout: the oldest segment, and all whose ACK is overdue (§6.3). */
  findLossesAtTimeout(): void {
    const { segments, clock } = this.connection;
    for (let hole = segments.nextHole(segments.first); hole <= segments.last; hole = segments.nextHole(hole + 1)) {
      if (!this.awaitsRepair(hole) && (hole === segments.first || !(this.dueAt(hole) > clock.now)))
        this.board.lose(hole);
    }
  }

  /** The scoreboard has forgotten its losses, so every hole is undecided again. */
  rewind(): void {
    const { segments } = this.connection;
    const resent: number[] = [];
    for (let hole = segments.nextHole(segments.first); hole <= segments.last; hole = segments.nextHole(hole + 1)) {
      if (segments.copiesOf(hole) > 1) resent.push(hole);
    }
    this.retransmissions.remove(this.retransmissions.length);
    for (const hole of resent.sort((a, b) => segments.sentAt(a) - segments.sentAt(b))) this.onSegmentResent(hole);
    this.nextOriginal = segments.first;
    this.lastWaiting = this.newlyLost.length = 0;
  }

  inspect(): Reading[] {
    return [
      reading('rack_segment', this.reference || NaN, 'count'),
      reading('rack_rtt', this.rtt, 'time'),
      reading('reo_wnd', this.reorderingWindow, 'time'),
      reading('reo_wnd_mult', this.multiplier, 'count'),
      reading('reordering_seen', this.connection.reordering > 0 ? 'yes' : 'no'),
    ];
  }

  private onResentDelivered(segment: number): void {
    const { segments, clock } = this.connection;
    const sentAt = segments.sentAt(segment);
    this.overtakenBy = this.highestDelivered - segment;
    // So quick an ACK answers an earlier copy.
    if (clock.now - sentAt < this.knownLeastRtt() - SLACK) return;
    this.resent.consider(segment, sentAt);
  }

  /** Only an ACK that moves on echoes the timestamp of the segment that caused it. */
  private answersOldCopy({ echo }: Packet, { acked }: AckNews): boolean {
    const { settings, segments } = this.connection;
    return settings.timestamps && acked > 0 && echo < this.resent.sentAt && this.resent.segment < segments.first;
  }

  /** Step 4. */
  private adaptWindow(packet: Packet, endsRepair: boolean): void {
    const { una, highest, journal } = this.connection;
    if (packet.flags & Flag.Dsack) journal?.note(DSACK, packet.blocks![0], packet.blocks![1]);
    if (packet.flags & Flag.Dsack && una >= this.dsackRoundEnd) {
      this.dsackRoundEnd = highest;
      this.multiplier++;
      this.memory = WINDOW_MEMORY;
      journal?.note(WIDEN, this.multiplier);
    } else if (endsRepair && --this.memory <= 0) {
      this.multiplier = 1;
    }
  }

  private judgeOriginals(): void {
    const { segments } = this.connection;
    let segment = segments.nextHole(Math.max(this.nextOriginal, segments.first));
    for (this.nextOriginal = segment; segment <= segments.last; segment = segments.nextHole(segment + 1)) {
      if (segments.copiesOf(segment) === 1 && !this.judge(segment)) break;
      if (this.deadline === Infinity) this.nextOriginal = segment + 1;
      else segment = this.skipWaiting(segment);
    }
  }

  private judgeRetransmissions(): void {
    const { board, retransmissions } = this;
    const { segments } = this.connection;
    let decided = 0;
    for (let place = 0; place < retransmissions.length; place += 2) {
      const resent = retransmissions.at(place);
      const isLatest = board.isHole(resent) && segments.copiesOf(resent) === retransmissions.at(place + 1);
      if (isLatest && !this.judge(resent)) break;
      if (decided === place && (!isLatest || this.awaitsRepair(resent))) decided += 2;
    }
    retransmissions.remove(decided);
  }

  private knownLeastRtt(): number {
    return this.leastRtt < Infinity ? this.leastRtt : this.connection.srtt || 0;
  }

  /** If one first transmission must wait, so must all later ones, and only the last sets the deadline: go on from there. */
  private skipWaiting(segment: number): number {
    if (this.lastWaiting > segment && this.isUndecidedOriginal(this.lastWaiting)) return this.lastWaiting - 1;
    if (this.isUndecidedOriginal(segment)) this.lastWaiting = segment;
    return segment;
  }

  private isUndecidedOriginal(segment: number): boolean {
    const { segments } = this.connection;
    return this.board.isHole(segment) && segments.copiesOf(segment) === 1 && !this.awaitsRepair(segment);
  }

  private awaitsRepair(segment: number): boolean {
    const { segments } = this.connection;
    return segments.has(segment, Mark.Lost) && !segments.has(segment, Mark.Resent);
  }

  private dueAt(segment: number): number {
    const { segments } = this.connection;
    return segments.sentAt(segment) + this.rtt + this.reorderingWindow;
  }

  /** False if the hole was sent after the reference, as all that follow it were. */
  private judge(hole: number): boolean {
    const { segments, clock } = this.connection;
    const sentAt = segments.sentAt(hole);
    if (sentAt > this.referenceSentAt || (sentAt === this.referenceSentAt && hole >= this.reference)) return false;
    if (this.awaitsRepair(hole)) return true;
    const due = this.dueAt(hole);
    if (due > clock.now + SLACK) {
      this.deadline = this.deadline === Infinity ? due : Math.max(this.deadline, due);
    } else {
      this.board.lose(hole);
      this.newlyLost.push(hole);
    }
    return true;
  }
}
