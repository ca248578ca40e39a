import type { Alarm, AlarmOwner } from '../../core/clock';
import type { CopyLedger } from './copy-ledger';
import { LimitError } from '../../core/limit';
import { Flag, type Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { EventKind } from '../../trace/events';
import type { Rule } from '../../trace/rules';
import type { Connection } from '../connection';
import type { IdlePolicy } from '../idle/idle-policy';
import type { Outlet } from './outlet';
import { LIMITED_TRANSMIT, type Recovery } from '../recovery/recovery';
import type { Rounds } from './rounds';
import type { RetransmitTimer } from '../timer/retransmit-timer';
import type { WindowRule } from '../window/window-rule';
import type { WindowUse } from '../window/window-use';
import { GO_BACK, SEND, SMALL_SEGMENT, UNPACED, WINDOW_PROBE } from './transmitter-rules';

/** What stopped the sender when it last tried to send. */
export enum Limit {
  Application,
  Cwnd,
  Receiver,
  Pacing,
  Burst,
  Nagle,
  /** Nothing: a segment went out. */
  None,
}

export const LIMIT_NAMES = [
  'the application',
  'cwnd',
  'the receiver',
  'pacing',
  'max-burst',
  'Nagle’s rule',
  'nothing',
] as const;

/** To the transmitter, an application that waits for room is one with nothing to send. */
export const SEND_BUFFER_LIMIT = 'the send buffer';

/** Stands for no limit, as a small integer. */
const ANY_BURST = 2 ** 29;

export interface TransmitterParts {
  connection: Connection;
  window: WindowRule;
  recovery: Recovery;
  timer: RetransmitTimer;
  idle: IdlePolicy;
  use: WindowUse | null;
  rounds: Rounds;
  outlet: Outlet;
  ledger: CopyLedger;
}

/** Decides what may be sent now, and sends it. */
export class Transmitter implements AlarmOwner {
  limit = Limit.Application;
  /** Probes sent since the receiver last answered. */
  unansweredProbes = 0;
  /** Pacing lets nothing out before this. */
  sendAfter = 0;
  readonly pacer: Alarm;
  private probes = 0;
  private probeInterval = 0;
  private readonly connection: Connection;
  private readonly window: WindowRule;
  private readonly recovery: Recovery;
  private readonly timer: RetransmitTimer;
  private readonly idle: IdlePolicy;
  private readonly use: WindowUse | null;
  private readonly rounds: Rounds;
  private readonly outlet: Outlet;
  private readonly ledger: CopyLedger;
  /** Half the sequence space: no more can be outstanding without ambiguity. */
  private readonly largestWindow: number;
  private readonly maxBurst: number;
  private readonly mostInFlight: number;
  private readonly newSegmentFlags: number;

  constructor(
    parts: TransmitterParts,
    readonly persist: Alarm,
  ) {
    const { connection } = parts;
    this.connection = connection;
    this.window = parts.window;
    this.recovery = parts.recovery;
    this.timer = parts.timer;
    this.idle = parts.idle;
    this.use = parts.use;
    this.rounds = parts.rounds;
    this.outlet = parts.outlet;
    this.ledger = parts.ledger;
    this.pacer = connection.clock.alarm(this);
    holdReals(this, 'sendAfter', 'probeInterval');
    this.largestWindow = 2 ** (connection.settings.sequenceBits - 1);
    this.maxBurst = Math.min(connection.settings.maxBurst, ANY_BURST);
    this.mostInFlight = connection.world.limits.inFlight;
    this.newSegmentFlags = connection.settings.ecn ? Flag.EcnCapable : 0;
  }

  get rules(): Rule[] {
    const { readRate, receiveWindow, mss, senderAvoidsSillyWindow } = this.connection.settings;
    const canShrink =
      readRate < Infinity || Math.min(receiveWindow, this.largestWindow) < 2 * mss || !senderAvoidsSillyWindow;
    return [
      SEND,
      GO_BACK,
      ...(this.startsUnpaced ? [UNPACED] : []),
      ...(canShrink ? [SMALL_SEGMENT, WINDOW_PROBE] : []),
    ];
  }

  private get startsUnpaced(): boolean {
    const { pacing, unpacedSegments } = this.connection.settings;
    return pacing && unpacedSegments > 0;
  }

  inspect(): Reading[] {
    const { settings, sent } = this.connection;
    return this.startsUnpaced ? [reading('unpaced_left', Math.max(settings.unpacedSegments - sent, 0), 'count')] : [];
  }

  onAlarm(): void {
    this.send();
  }

  /** Sends all that the rules allow. */
  send(): void {
    const { connection, recovery } = this;
    if (recovery.urgent !== 0 || connection.una === connection.highest) this.prepare();
    let burst = 0;
    do {
      this.limit = burst++ < this.maxBurst ? this.sendOne() : Limit.Burst;
    } while (this.limit === Limit.None);
    if (this.use !== null && this.use.afterSending(burst > 1)) this.idle.onUse?.(this.use);
    if (this.limit === Limit.Receiver && connection.una === connection.highest) this.startPersisting();
  }

  /**
   * A short cut through `send`, for a sender that has data under way, sees no sign of loss, and has no part that
   * watches or holds back its segments: full segments of new data, until cwnd is used up.
   */
  fillWindow(): void {
    const { connection } = this;
    const { mss } = connection;
    while (mss <= connection.unsent) {
      if (mss > connection.cwnd - connection.flight) {
        this.limit = Limit.Cwnd;
        return;
      }
      if (!this.receiverTakes(mss)) break;
      this.outlet.launch(this.cutSegment(mss, 0), EventKind.Send);
    }
    this.send();
  }

  /** The receiver's window has stayed too small: send what fits, or else probe. */
  onPersistAlarm(): void {
    const { connection, outlet } = this;
    const fits = Math.min(this.receiverRoom(), connection.unsent, connection.mss) | 0;
    if (fits > 0) {
      connection.journal?.note(SMALL_SEGMENT, fits, connection.largestRwnd);
      return this.sendNew(fits);
    }
    connection.journal?.note(WINDOW_PROBE, this.probeInterval);
    this.unansweredProbes++;
    this.probeInterval = Math.min(2 * this.probeInterval, connection.settings.timer.max);
    this.persist.set(connection.clock.now + this.probeInterval);
    outlet.launch(outlet.make(0, ++this.probes, connection.highest, 1, Flag.Probe), EventKind.Probe);
  }

  /** A tail loss probe ignores cwnd: a new segment if the receiver has room, else the last one again (RFC 8985 §7.3). */
  sendLossProbe(): void {
    if (this.hasNewSegment) this.sendBeyondCwnd();
    else this.resend(this.connection.segments.last);
  }

  /** Data waits, and the receiver has room for a segment of it. */
  get hasNewSegment(): boolean {
    const { unsent, mss } = this.connection;
    return unsent > 0 && this.receiverTakes(Math.min(unsent, mss));
  }

  sendBeyondCwnd(): void {
    const { unsent, mss } = this.connection;
    this.sendNew(Math.min(unsent, mss) | 0);
  }

  private prepare(): void {
    const { connection, recovery } = this;
    if (recovery.urgent !== 0) {
      this.resend(recovery.urgent);
      recovery.urgent = 0;
    } else if (connection.unsent > 0) {
      this.idle.beforeSend?.();
      this.window.onResume?.();
    }
  }

  private sendOne(): Limit {
    const { connection, recovery } = this;
    const room = recovery.room();
    const repair = recovery.nextRepair();
    if (repair !== 0) return this.tryRepair(repair, room);
    const { mss, unsent } = connection;
    const wanted = unsent < mss ? unsent | 0 : mss;
    if (wanted > room) return Limit.Cwnd;
    const length = wanted === mss && this.receiverTakes(mss) ? mss : this.smallLength(wanted);
    if (length === 0) return this.tryLastResort(wanted, room);
    if (connection.clock.now < this.sendAfter) return this.awaitPacer();
    this.sendNew(length);
    return Limit.None;
  }

  /** Asked for every segment: unlike a number, its answer takes no memory. */
  private receiverTakes(length: number): boolean {
    const { rwnd, una, highest } = this.connection;
    const needed = highest + length - una;
    return needed <= rwnd && needed <= this.largestWindow;
  }

  private receiverRoom(): number {
    const { rwnd, una, highest } = this.connection;
    return una + (rwnd < this.largestWindow ? rwnd : this.largestWindow) - highest;
  }

  /** How much to send when a full segment cannot be: RFC 1122 §4.2.3.4. */
  private smallLength(wanted: number): number {
    const { settings, una, highest, largestRwnd } = this.connection;
    const offered = Math.floor(this.receiverRoom());
    if (settings.nagle && una < highest) return 0;
    if (wanted <= offered) return wanted;
    const worthSending = !settings.senderAvoidsSillyWindow || offered >= Math.min(largestRwnd, this.largestWindow) / 2;
    return worthSending ? Math.max(offered, 0) | 0 : 0;
  }

  private tryLastResort(wanted: number, room: number): Limit {
    const segment = room >= this.connection.mss ? (this.recovery.lastResort?.() ?? 0) : 0;
    if (segment !== 0) return this.tryRepair(segment, room);
    if (wanted === 0) return Limit.Application;
    return wanted > this.receiverRoom() ? Limit.Receiver : Limit.Nagle;
  }

  private tryRepair(segment: number, room: number): Limit {
    const { connection } = this;
    if (connection.lengthOf(segment) > room) return Limit.Cwnd;
    if (connection.clock.now < this.sendAfter) return this.awaitPacer();
    if (segment === connection.nextSegment) connection.journal?.note(GO_BACK, connection.segments.last);
    this.resend(segment);
    return Limit.None;
  }

  private awaitPacer(): Limit {
    this.pacer.set(this.sendAfter);
    return Limit.Pacing;
  }

  private startPersisting(): void {
    if (this.persist.running) return;
    this.probeInterval = this.connection.rto;
    this.persist.set(this.connection.clock.now + this.probeInterval);
  }

  private sendNew(length: number): void {
    const { connection, outlet } = this;
    const packet = this.cutSegment(length, this.newSegmentFlags | outlet.pendingFlags);
    outlet.pendingFlags = 0;
    if (length < connection.mss || this.recovery.duplicates > 0) this.noteUnusualSend(length);
    this.persist.cancel();
    connection.watchers.onSent(packet.segment);
    this.tellParts(packet.segment, length, false);
    outlet.launch(packet, EventKind.Send);
    this.idle.afterSend?.();
  }

  /** Makes the next `length` bytes a segment, and counts it as sent. */
  private cutSegment(length: number, flags: number): Packet {
    const { connection } = this;
    const { segments, highest } = connection;
    const { now } = connection.clock;
    const segment = segments.add(highest + length, now);
    if (segment - segments.first >= this.mostInFlight) this.refuseFlight();
    connection.next = connection.highest = highest + length;
    connection.nextSegment = segment + 1;
    connection.lastSendAt = now;
    connection.sent++;
    this.timer.onNewSegment();
    if (this.rounds.endsAt === Infinity) this.rounds.onFirstSend(segment);
    return this.outlet.make(segment, 1, highest, length, flags);
  }

  private resend(segment: number): void {
    const { connection, outlet } = this;
    const { segments } = connection;
    const length = connection.lengthOf(segment);
    if (segment === connection.nextSegment) {
      connection.nextSegment++;
      connection.next = segments.endOf(segment);
    }
    connection.lastSendAt = connection.clock.now;
    connection.sent++;
    connection.retransmits++;
    this.timer.onRetransmission(segment);
    if (this.rounds.endsAt === Infinity) this.rounds.onFirstSend(segment);
    const copy = segments.addCopy(segment, connection.clock.now);
    connection.watchers.onResent(segment);
    this.tellParts(segment, length, true);
    if (copy === 2) connection.repeatedBytes += length;
    this.ledger.onRetransmitted(segment, copy);
    outlet.launch(outlet.make(segment, copy, connection.startOf(segment), length, 0), EventKind.Retransmit);
  }

  private tellParts(segment: number, length: number, isRetransmission: boolean): void {
    if (this.connection.pacingRate > 0) this.paceAfter(length);
    this.recovery.onSent?.(segment, isRetransmission);
  }

  private paceAfter(length: number): void {
    const { clock, pacingRate, sent, settings, journal } = this.connection;
    if (sent <= settings.unpacedSegments && settings.pacing) journal?.note(UNPACED, settings.unpacedSegments);
    if (sent >= settings.unpacedSegments || !settings.pacing) this.sendAfter = clock.now + (length * 8) / pacingRate;
  }

  private noteUnusualSend(length: number): void {
    const { connection } = this;
    const { flight, cwnd, journal } = connection;
    if (length < connection.mss && connection.unsent > 0) journal?.note(SMALL_SEGMENT, length, connection.largestRwnd);
    const isRepairing = connection.recovering || (connection.una < connection.timeoutPoint && connection.departed > 0);
    if (isRepairing || flight <= cwnd || this.recovery.duplicates === 0 || !connection.settings.limitedTransmit) return;
    connection.limitedBytes += length;
    journal?.note(LIMITED_TRANSMIT, flight, cwnd);
  }

  private refuseFlight(): never {
    const { inFlight } = this.connection.world.limits;
    throw new LimitError(
      'segments in flight',
      inFlight,
      'in-flight',
      'Give the flow a `receive-window`, or the link a smaller `queue`',
    );
  }
}
