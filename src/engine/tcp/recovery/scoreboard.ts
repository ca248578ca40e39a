import { Flag, type Packet } from '../../network/packet';
import type { AckNews, Connection } from '../connection';
import { Mark, type Segments } from '../segments';
import { holdReals } from '../../core/real';
import { NumberQueue } from './number-queue';

/**
 * Which outstanding segments are SACKed, lost or resent (RFC 6675 §3). It keeps running totals and pointers that only
 * move forward, so that an ACK costs the same in any window.
 */
export class Scoreboard {
  sackedBytes = 0;
  sackedSegments = 0;
  lostBytes = 0;
  resentBytes = 0;
  /** The highest SACKed segments, highest first: as many as it takes to call a hole lost. */
  readonly top: Int32Array;
  /** No hole below this segment waits to be judged lost. */
  private judged = 1;
  /** No hole below this segment waits for its first retransmission. */
  private repaired = 1;
  /** `highest` when a timeout last cleared the board. */
  private clearedUpTo = 0;
  private readonly lostAgain = new NumberQueue();
  private readonly segments: Segments;

  constructor(private readonly connection: Connection) {
    this.segments = connection.segments;
    this.top = new Int32Array(connection.settings.dupackThreshold);
    holdReals(this, 'sackedBytes', 'lostBytes', 'resentBytes', 'clearedUpTo');
  }

  /** Takes in an ACK's SACK blocks. */
  update(packet: Packet, news: AckNews): void {
    const { segments } = this;
    const { una, mss } = this.connection;
    const blocks = packet.blocks!;
    for (let block = packet.flags & Flag.Dsack ? 1 : 0; block < packet.blockCount; block++) {
      const left = blocks[2 * block];
      const right = blocks[2 * block + 1];
      let segment = segments.holding(left, (segments.first + (left - una) / mss) | 0);
      if (segment <= segments.last && this.connection.startOf(segment) < left) segment++;
      segment = segments.nextHole(segment);
      for (; segment <= segments.last && segments.endOf(segment) <= right; segment = segments.nextHole(segment + 1)) {
        this.markSacked(segment, news);
      }
    }
  }

  /** Takes `length` bytes of a segment out of the totals, as they are acknowledged. */
  forget(segment: number, length: number): void {
    const { segments } = this;
    if (segments.has(segment, Mark.Sacked)) {
      this.sackedBytes -= length;
      if (segments.endOf(segment) <= this.connection.una) this.sackedSegments--;
    }
    if (segments.has(segment, Mark.Lost)) this.lostBytes -= length;
    if (segments.has(segment, Mark.Resent)) this.resentBytes -= length;
    this.publish();
  }

  /** Judges lost every hole below a segment, and gives the bytes newly lost. */
  loseHolesBelow(limit: number): number {
    const { segments, lostBytes } = this;
    if (limit <= this.judged) return 0;
    for (let hole = this.holeFrom(this.judged); hole < limit; hole = segments.nextHole(hole + 1))
      this.add(hole, Mark.Lost);
    this.judged = limit;
    return this.lostBytes - lostBytes;
  }

  /** Judges lost the latest transmission of one hole. */
  lose(segment: number): void {
    if (this.segments.has(segment, Mark.Resent) || segment < this.repaired) this.lostAgain.push(segment);
    this.remove(segment, Mark.Resent);
    this.add(segment, Mark.Lost);
  }

  markResent(segment: number): void {
    this.add(segment, Mark.Resent);
  }

  isHole(segment: number): boolean {
    return segment >= this.segments.first && segment <= this.segments.last && !this.segments.has(segment, Mark.Sacked);
  }

  /** The lowest hole that has no retransmission under way, lost or not; `last + 1` if none. */
  nextUnrepaired(): number {
    const { segments, lostAgain } = this;
    for (; lostAgain.length > 0; lostAgain.remove(1)) {
      const segment = lostAgain.at(0);
      if (this.isHole(segment) && !segments.has(segment, Mark.Resent)) return segment;
    }
    let hole = this.holeFrom(this.repaired);
    while (hole <= segments.last && segments.has(hole, Mark.Resent)) hole = segments.nextHole(hole + 1);
    return (this.repaired = hole);
  }

  /** A new recovery starts again from the oldest hole (RFC 6675 §5, step 4.3). */
  forgetRetransmissions(): void {
    const { segments } = this;
    for (
      let hole = this.holeFrom(0);
      this.resentBytes > 0 && hole <= segments.last;
      hole = segments.nextHole(hole + 1)
    ) {
      this.remove(hole, Mark.Resent);
    }
    this.repaired = segments.first;
  }

  /** Takes back every judgement of loss. What has been resent is in the network again. */
  forgetLosses(): void {
    const { segments } = this;
    for (let hole = this.holeFrom(0); hole <= segments.last; hole = segments.nextHole(hole + 1)) {
      this.remove(hole, Mark.Lost);
      if (segments.copiesOf(hole) > 1) this.add(hole, Mark.Resent);
    }
    this.rewind();
  }

  /** After a timeout the receiver may have thrown away what it SACKed (RFC 2018 §5). */
  clear(): void {
    const { segments } = this;
    for (let segment = segments.first; segment <= segments.last; segment++) segments.setMarks(segment, 0);
    this.sackedBytes = this.sackedSegments = this.lostBytes = this.resentBytes = 0;
    this.rewind();
    this.top.fill(0);
    this.publish();
    this.clearedUpTo = this.connection.highest;
  }

  private rewind(): void {
    this.judged = this.repaired = this.segments.first;
    this.lostAgain.remove(this.lostAgain.length);
  }

  private holeFrom(segment: number): number {
    return this.segments.nextHole(Math.max(segment, this.segments.first));
  }

  private markSacked(segment: number, news: AckNews): void {
    const { segments, top, connection } = this;
    const length = connection.lengthOf(segment);
    if (segments.marksOf(segment) !== 0) this.forget(segment, length);
    segments.markSacked(segment);
    this.sackedBytes += length;
    this.sackedSegments++;
    this.publish();
    news.sacked += length;
    news.delivered += length;
    news.segments++;
    // One that was SACKed before a timeout cleared the board is old news, and times nothing.
    const fresh = segments.copiesOf(segment) === 1 && segments.endOf(segment) > this.clearedUpTo;
    if (fresh) news.rtt = connection.clock.now - segments.sentAt(segment);
    if (fresh && Number.isNaN(news.sackedSentAt)) news.sackedSentAt = segments.sentAt(segment);
    connection.watchers.onDelivered(segment);
    let place = top.length - 1;
    if (segment < top[place]) return;
    for (; place > 0 && top[place - 1] < segment; place--) top[place] = top[place - 1];
    top[place] = segment;
  }

  private add(segment: number, mark: Mark.Lost | Mark.Resent): void {
    if (!this.segments.has(segment, mark)) this.toggle(segment, mark, this.connection.lengthOf(segment));
  }

  private remove(segment: number, mark: Mark.Lost | Mark.Resent): void {
    if (this.segments.has(segment, mark)) this.toggle(segment, mark, -this.connection.lengthOf(segment));
  }

  private toggle(segment: number, mark: Mark, bytes: number): void {
    this.segments.setMarks(segment, this.segments.marksOf(segment) ^ mark);
    if (mark === Mark.Lost) this.lostBytes += bytes;
    else this.resentBytes += bytes;
    this.publish();
  }

  private publish(): void {
    this.connection.departed = this.sackedBytes + this.lostBytes - this.resentBytes;
  }
}
