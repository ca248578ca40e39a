import { plural, sentence } from '../../../units/format';
import type { Alarm } from '../../core/clock';
import type { Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { RetransmitTimer } from '../timer/retransmit-timer';
import type { WindowRule } from '../window/window-rule';
import { holdReals } from '../../core/real';
import { EventKind } from '../../trace/events';
import type { IdlePolicy } from '../idle/idle-policy';
import type { Growth } from '../window/growth';

export const DUPLICATE = defineRule({
  id: 'duplicate-ack',
  on: 'dupack',
  code: 'dupacks += 1',
  source: 'RFC 5681 §2',
  minor: true,
  say: (count, segment) => sentence`Duplicate ACK ${count}: the receiver still waits for segment ${segment}.`,
});

export const FAST_RETRANSMIT = defineRule({
  id: 'fast-retransmit',
  on: 'dupack',
  code: 'if dupacks reaches the threshold: the oldest segment is lost; resend it',
  source: 'RFC 5681 §3.2',
  say: (count, segment) => sentence`After ${plural(count, 'duplicate ACK')}, segment ${segment} is taken as lost.`,
});

export const OLD_WINDOW = defineRule({
  id: 'before-recover',
  on: 'dupack',
  code: 'if the ACK has not passed recover: start nothing',
  source: 'RFC 6582 §3.2, step 2; RFC 6675 §5.1',
  say: (ack, recover) =>
    sentence`No fast retransmit: ACK ${ack} has not passed recover (${recover}). Duplicates so early may come from the last repair’s own retransmissions, so the sender cannot tell them from a new loss, and waits.`,
});

export const LIMITED_TRANSMIT = defineRule({
  id: 'limited-transmit',
  on: 'send',
  code: 'on the first duplicate ACKs: send a new segment beyond cwnd',
  source: 'RFC 3042 §2',
  say: (flight, cwnd) =>
    sentence`Limited transmit: a duplicate ACK lets this segment out, so that ${flight} B are unacknowledged with cwnd at ${cwnd} B.`,
});

/** Limited transmit covers the first two duplicates (RFC 3042 §2). */
const LIMITED_SEGMENTS = 2;

/** Whatever must know the window as it was before a cut. */
export interface CutWatcher {
  beforeCut(): void;
}

export interface RecoveryParts {
  connection: Connection;
  window: WindowRule;
  timer: RetransmitTimer;
  idle: IdlePolicy;
  growth: Growth;
  undo: CutWatcher | null;
  /** For a recovery that has a timer of its own. */
  alarm: Alarm;
}

/** What to resend, and when. By itself it waits for the timer and then goes back; the other kinds build on it. */
export class Recovery {
  /** A segment to resend at once, whatever the window; 0 if none. */
  urgent = 0;
  duplicates = 0;
  /** Until the next ACK or timer, only new data may go: the losses are in doubt. */
  holdsRepairs = false;
  /** `highest` when the last loss was answered. It starts below 0 so that the first segment can be fast-retransmitted. */
  protected recover = -1;
  protected readonly connection: Connection;
  protected readonly window: WindowRule;
  protected readonly timer: RetransmitTimer;
  private readonly idle: IdlePolicy;
  private readonly growth: Growth;
  private readonly undo: CutWatcher | null;
  protected readonly threshold: number;
  protected readonly limitedTransmit: boolean;

  constructor({ connection, window, timer, idle, growth, undo }: RecoveryParts) {
    this.connection = connection;
    this.window = window;
    this.timer = timer;
    this.idle = idle;
    this.growth = growth;
    this.undo = undo;
    holdReals(this, 'recover');
    this.threshold = connection.settings.dupackThreshold;
    this.limitedTransmit = connection.settings.limitedTransmit;
  }

  get rules(): Rule[] {
    return [...(this.limitedTransmit ? [LIMITED_TRANSMIT] : []), DUPLICATE];
  }

  /** The ACK that has just been read will begin a repair. */
  findsNewLoss(): boolean {
    return false;
  }

  /** Fast recovery goes on, and some of its retransmissions are still in the network. */
  get hasRepairsUnderWay(): boolean {
    return false;
  }

  /** Bytes that the congestion window lets out now. */
  room(): number {
    const { connection } = this;
    const room = connection.cwnd - connection.flight;
    return this.duplicates > 0 ? room + this.limitedAllowance() : room;
  }

  /** The segment to resend before any new data; 0 if none. */
  nextRepair(): number {
    const { nextSegment, segments } = this.connection;
    return nextSegment <= segments.last ? nextSegment : 0;
  }

  /** A segment worth resending when there is room but no new data; 0 if none. */
  lastResort?(): number;

  onSent?(segment: number, isRetransmission: boolean): void;

  /** An outstanding segment is about to be removed as cumulatively acknowledged. Called only if it has marks. */
  onMarkedSegmentAcked?(segment: number, length: number, news: AckNews): void;

  /** The recovery's own alarm. True if it asks for a probe. */
  onAlarm?(): boolean;

  /** Reads an ACK before its row is written. True if it counts as a duplicate. */
  readAck(news: AckNews, _packet: Packet): boolean {
    if (news.acked > 0) this.duplicates = 0;
    else if (news.duplicate) this.countDuplicate();
    this.countArrivals(news);
    return news.duplicate;
  }

  /** Acts on the ACK after its row is written. Each decision writes a row of its own. */
  decide(news: AckNews): void {
    if (news.acked > 0) this.restartTimer();
  }

  onTimeout(): void {
    this.connection.recovering = false;
    this.connection.goBack();
    this.recover = this.connection.highest;
    this.duplicates = 0;
  }

  /** What was taken as lost was only late: go on with new data, as if nothing had happened. */
  abandon(_news: AckNews): void {
    const { connection } = this;
    connection.recovering = false;
    connection.timeoutPoint = 0;
    connection.next = connection.highest;
    connection.nextSegment = connection.segments.last + 1;
    this.recover = -1;
    this.urgent = this.duplicates = 0;
  }

  /** A segment that was taken as lost has proved to be late. */
  onReordering?(): void;

  inspect(): Reading[] {
    return [reading('dupacks', this.duplicates, 'count')];
  }

  protected inspectRecover(): Reading {
    return reading('recover', this.recover < 0 ? NaN : this.recover, 'bytes');
  }

  protected countDuplicate(): void {
    this.duplicates++;
    this.connection.journal?.note(DUPLICATE, this.duplicates, this.connection.segments.first);
  }

  /** RFC 6298 §5.2 and §5.3. */
  protected restartTimer(): void {
    if (this.connection.una < this.connection.highest) this.timer.restart();
    else this.timer.alarm.cancel();
  }

  /** Counts a fast retransmit, restarts the timer, and gives the FlightSize that the cut is based on. */
  protected beginRepair(): number {
    const { connection } = this;
    this.undo?.beforeCut();
    connection.fastRetransmits++;
    this.recover = connection.highest;
    this.timer.restart();
    const flight = connection.flight - connection.limitedBytes;
    connection.limitedBytes = 0;
    return this.idle.windowAtLoss?.(flight) ?? flight;
  }

  /** Recovery has ended, and set cwnd. */
  protected endRepair(news: AckNews): void {
    this.window.onRecovered?.();
    this.idle.onRecovered?.();
    if (!this.findsNewLoss()) this.growth.afterRepair(news);
    this.connection.record(EventKind.Recovered);
  }

  /** For the trace's `pipe`. An ACK of new data covers one segment that filled a hole, and others that were counted. */
  private countArrivals({ acked, duplicate }: AckNews): void {
    const { connection } = this;
    const { una, next, highest, mss, duplicatedBytes, recovering } = connection;
    const counted = una < connection.duplicatesUntil ? duplicatedBytes : 0;
    if (acked > 0) connection.duplicatedBytes = Math.max(0, counted - Math.max(0, acked - mss));
    // Once the sender has gone back, duplicates are of data that no longer counts as sent.
    if (!duplicate || next < highest) return;
    connection.duplicatedBytes = counted + mss;
    if (counted === 0 || recovering) connection.duplicatesUntil = highest;
  }

  private limitedAllowance(): number {
    const { recovering, next, highest, mss } = this.connection;
    const applies = this.limitedTransmit && !recovering && next === highest;
    return applies ? Math.min(this.duplicates, LIMITED_SEGMENTS) * mss : 0;
  }
}
