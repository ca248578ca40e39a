import type { FlowSettings } from '../../../scenario/model';
import { usesSack } from '../../../scenario/path';
import type { Alarm, AlarmOwner } from '../../core/clock';
import type { CopyLedger } from './copy-ledger';
import { Flag, type Hop, type Packet, type PacketPool } from '../../network/packet';
import type { Reading } from '../../core/reading';
import { EventKind, State } from '../../trace/events';
import type { Rule } from '../../trace/rules';
import { Application } from './application';
import { AckNews, type Connection } from '../connection';
import { Handshake } from './handshake';
import { IdlePolicy } from '../idle/idle-policy';
import { IDLE_POLICIES } from '../idle/policies';
import type { Outlet } from './outlet';
import { RECOVERIES } from '../recovery/recoveries';
import type { Recovery } from '../recovery/recovery';
import { Undo } from '../recovery/undo';
import { Rounds } from './rounds';
import type { RttSamples } from './rtt-samples';
import { Mark } from '../segments';
import { RetransmitTimer } from '../timer/retransmit-timer';
import { Limit, Transmitter } from './transmitter';
import { createWindowRule } from '../window/algorithms';
import { Growth } from '../window/growth';
import type { WindowRule } from '../window/window-rule';
import { WindowUse } from '../window/window-use';
import { EcnResponse } from './ecn-response';
import { HeaderPrediction } from './header-prediction';
import { ACKNOWLEDGE, GIVE_UP, PACE, SACK_BLOCKS, TIMEOUT } from './rules';

const TRIES_BEFORE_GIVING_UP = 15;
const SLOW_START_PACING_GAIN = 2;
const AVOIDANCE_PACING_GAIN = 1.2;

export interface SenderOwner {
  /** Every byte is acknowledged (`complete`), or the sender has given up. */
  onSenderDone(complete: boolean): void;
}

/** Puts the four parts of a TCP sender together, and hands each ACK and each timer to them in turn. */
export class Sender implements Hop, AlarmOwner {
  readonly window: WindowRule;
  readonly recovery: Recovery;
  readonly timer: RetransmitTimer;
  readonly idle: IdlePolicy;
  readonly transmitter: Transmitter;
  private phase: 'opening' | 'open' | 'closed' = 'opening';
  private readonly news = new AckNews();
  private readonly application: Application;
  private readonly handshake: Handshake;
  private readonly rounds: Rounds;
  private prediction: HeaderPrediction | null;
  private readonly use: WindowUse | null;
  private readonly undo: Undo | null;
  private readonly ecn: EcnResponse | null;
  private readonly recoveryAlarm: Alarm;
  private readonly packets: PacketPool;
  private readonly total: number;
  private readonly growth: Growth;
  private readonly pacesWindow: boolean;
  private timeoutsInRow = 0;
  /** The segment that timed out last. */
  private timedOut = 0;

  constructor(
    private readonly connection: Connection,
    flow: FlowSettings,
    outlet: Outlet,
    ledger: CopyLedger,
    private readonly rtts: RttSamples,
    private readonly quickStartGrant: number,
    private readonly owner: SenderOwner,
  ) {
    const { clock, settings } = connection;
    const timer = (this.timer = new RetransmitTimer(connection, clock.alarm(this)));
    const window = (this.window = createWindowRule(connection, this));
    const rounds = (this.rounds = new Rounds(connection));
    const alarm = (this.recoveryAlarm = clock.alarm(this));
    const use = (this.use = settings.remembersUse && window.usesThreshold ? new WindowUse(connection) : null);
    const idle = (this.idle = new (window.usesThreshold ? IDLE_POLICIES[settings.idle] : IdlePolicy)(connection));
    const growth = (this.growth = new Growth(connection, window, use));
    const undo = (this.undo = Undo.for(connection, window, growth));
    const recovery = (this.recovery = new RECOVERIES[settings.recovery]({
      connection,
      window,
      timer,
      idle,
      growth,
      undo,
      alarm,
    }));
    const parts = { connection, window, recovery, timer, idle, use, rounds, outlet, ledger };
    this.transmitter = new Transmitter(parts, clock.alarm(this));
    this.application = new Application(connection, flow.steps, clock.alarm(this));
    this.handshake = new Handshake(connection, timer, outlet);
    this.ecn = settings.ecn ? new EcnResponse(connection, window, outlet, this.transmitter) : null;
    this.prediction = HeaderPrediction.for(parts, this.news);
    this.packets = connection.world.packets;
    this.total = flow.total;
    this.pacesWindow = settings.pacing && window.usesThreshold;
  }

  /** Every rule that this sender can apply. */
  get rules(): Rule[] {
    const { handshake, application, idle, transmitter, timer, window, recovery } = this;
    const [backoff, samples] = [true, false].map((late) => timer.rules.filter(({ on }) => (on === 'timeout') === late));
    return [
      ...[handshake, application, idle, transmitter].flatMap((part) => part.rules),
      ACKNOWLEDGE,
      TIMEOUT,
      ...samples,
      ...this.growth.rules,
      ...(this.pacesWindow ? [PACE] : []),
      ...(this.ecn?.rules ?? []),
      ...window.rules,
      ...(usesSack(this.connection.settings.recovery) ? [SACK_BLOCKS] : []),
      ...recovery.rules,
      ...(this.undo?.rules ?? []),
      ...backoff,
      ...(this.connection.world.openEnded ? [GIVE_UP] : []),
    ];
  }

  inspect(): Reading[] {
    return [this.window, this.use, this.recovery, this.undo, this.idle, this.transmitter, this.ecn].flatMap(
      (part) => part?.inspect() ?? [],
    );
  }

  start(): void {
    this.handshake.noteStart();
    if (this.connection.settings.handshake) this.handshake.sendSyn();
    else this.open();
  }

  close(): void {
    const { timer, transmitter, application, recoveryAlarm } = this;
    this.phase = 'closed';
    this.prediction = null;
    for (const alarm of [timer.alarm, transmitter.pacer, transmitter.persist, application.alarm, recoveryAlarm])
      alarm.cancel();
    this.window.alarm?.cancel();
  }

  accept(packet: Packet): void {
    if (this.prediction !== null && this.prediction.take(packet)) {
      this.rtts.add(this.news.rtt);
      this.transmitter.fillWindow();
    } else {
      this.examine(packet);
    }
    this.packets.release(packet);
  }

  private examine(packet: Packet): void {
    const { connection } = this;
    if (this.phase !== 'open' || packet.flags & Flag.Syn) return this.onHandshakePacket(packet);
    connection.lastReceiveAt = connection.clock.now;
    connection.recentStamp = packet.sentAt;
    this.transmitter.unansweredProbes = 0;
    // An ACK that a later one has passed, or for bytes never sent, says nothing (RFC 9293 §3.10.7.4).
    if (packet.seq < connection.una || packet.seq > connection.highest) {
      if (packet.blockCount > 0) this.noteBlocks(packet);
      return this.recordAck(EventKind.Ack, packet);
    }
    this.onAck(packet);
    if (connection.una >= this.total) return this.owner.onSenderDone(true);
    if (this.application.awaitsAck) this.application.onAck(this.transmitter);
    else this.transmitter.send();
  }

  onAlarm(alarm: Alarm): void {
    const { transmitter } = this;
    if (alarm === this.timer.alarm) return this.onTimeout();
    if (alarm === transmitter.persist) {
      if (!this.givesUpAfter(transmitter.unansweredProbes)) transmitter.onPersistAlarm();
      return;
    }
    if (alarm === this.window.alarm) {
      this.window.onWake!();
      return transmitter.send();
    }
    if (alarm !== this.recoveryAlarm) return this.application.proceed(transmitter);
    if (this.recovery.onAlarm?.()) transmitter.sendLossProbe();
    this.ecn?.noticeLoss();
    transmitter.send();
  }

  private onHandshakePacket(packet: Packet): void {
    if (this.phase !== 'opening') return;
    this.connection.journal?.packet(this.connection.flow, packet);
    this.connection.recentStamp = packet.sentAt;
    this.handshake.onSynAck(packet, this.window.usesThreshold);
    this.open(this.connection.clock.now - packet.sentAt);
  }

  private open(delay = NaN): void {
    const { connection } = this;
    this.phase = 'open';
    this.timeoutsInRow = 0;
    connection.lastReceiveAt = connection.clock.now;
    this.window.onOpen?.(this.handshake.syns === 1 ? this.quickStartGrant : 0);
    if (this.pacesWindow) this.pace();
    connection.record(EventKind.Established, 0, NaN, 0, delay);
    if (this.total === 0) return this.owner.onSenderDone(true);
    this.application.proceed(this.transmitter);
  }

  private onAck(packet: Packet): void {
    const { connection, news, recovery, window } = this;
    this.readHeader(packet);
    if (news.endsRound) this.endRound();
    if (packet.blockCount > 0) this.noteBlocks(packet);
    if (packet.window !== connection.rwnd) this.updateReceiveWindow(packet);
    if (news.acked > 0) {
      this.release(packet);
      this.timer.onNewAck(news, packet.echo);
    }
    const duplicate = recovery.readAck(news, packet);
    if (news.rtt >= 0) this.rtts.add(news.rtt);
    const undoes = this.undo !== null && this.undo.readAck(news, packet, recovery);
    window.observe?.(news);
    news.mayGrow = this.idle.onAck?.(news) ?? true;
    if (news.mayGrow && !connection.recovering && this.growth.isProgress(news)) {
      news.mayGrow = this.ecn === null || !window.onMark || this.ecn.allowsGrowth(news);
      if (news.mayGrow && !(this.growth.followsRecovery && (undoes || recovery.findsNewLoss())))
        this.growth.onAck(news);
    }
    if (this.pacesWindow) this.pace();
    if (connection.journal !== null) this.recordAck(duplicate ? EventKind.DupAck : EventKind.Ack, packet);
    if (this.undo !== null) this.undo.decide(news, recovery, this.transmitter);
    recovery.decide(news);
    if (this.ecn !== null) this.ecn.afterAck(news);
  }

  private endRound(): void {
    this.window.onRound?.();
    this.rounds.end();
  }

  private readHeader(packet: Packet): void {
    const { connection, news } = this;
    const { una, highest } = connection;
    const { limit } = this.transmitter;
    news.acked = news.delivered = packet.seq - una;
    news.sacked = news.lost = 0;
    news.segments = packet.flags & Flag.Dsack ? 1 : 0;
    news.rtt = news.sackedSentAt = NaN;
    news.flags = packet.flags;
    news.flight = connection.flight;
    news.endsRound = packet.seq >= this.rounds.endsAt;
    news.duplicate =
      news.acked === 0 && una < highest && packet.window === connection.rwnd && !(packet.flags & Flag.Probe);
    // A sender that pacing or max-burst holds back would have filled its window.
    const wasFull = this.use === null ? connection.flight + connection.mss > connection.cwnd : this.use.isUsed();
    news.windowWasFull = wasFull || limit === Limit.Pacing || limit === Limit.Burst;
  }

  /** The window's right edge never moves back, though reordered ACKs may say so. */
  private updateReceiveWindow(packet: Packet): void {
    const { connection } = this;
    connection.rwnd = Math.max(packet.window, connection.una + connection.rwnd - packet.seq);
    connection.largestRwnd = Math.max(connection.largestRwnd, connection.rwnd);
  }

  /** Frees what the ACK covers. */
  private release(packet: Packet): void {
    const { connection, news } = this;
    const { segments, watchers } = connection;
    const { seq } = packet;
    let from = connection.una;
    let ambiguous = false;
    connection.una = seq;
    connection.limitedBytes = this.timeoutsInRow = 0;
    while (from < seq) {
      const segment = segments.first;
      const end = segments.endOf(segment);
      const sentAt = segments.sentAt(segment);
      const marks = segments.marksOf(segment);
      const isResent = segments.copiesOf(segment) > 1;
      if (marks !== 0) this.recovery.onMarkedSegmentAcked?.(segment, Math.min(end, seq) - from, news);
      if (end > seq) break;
      if (!(marks & Mark.Sacked)) {
        news.segments++;
        if (isResent) ambiguous = true;
        news.rtt = ambiguous ? NaN : connection.clock.now - sentAt;
        watchers.onDelivered(segment);
      }
      segments.first++;
      from = end;
    }
    if (connection.next < seq) connection.goBack();
  }

  private noteBlocks({ blocks, blockCount }: Packet): void {
    const { journal } = this.connection;
    if (journal === null) return;
    const edge = (i: number): number => (i < 2 * blockCount ? blocks![i] : NaN);
    journal.note(SACK_BLOCKS, edge(0), edge(1), edge(2), edge(3), edge(4), edge(5), edge(6), edge(7));
  }

  private recordAck(kind: EventKind, packet: Packet): void {
    const { connection } = this;
    const { journal } = connection;
    if (journal === null) return;
    journal.packet(connection.flow, packet);
    connection.recordPacket(kind, packet);
  }

  private pace(): void {
    const { connection } = this;
    const { cwnd, srtt } = connection;
    if (!(srtt > 0) || connection.ownsPacing) return;
    const gain = connection.state === State.SlowStart ? SLOW_START_PACING_GAIN : AVOIDANCE_PACING_GAIN;
    const rate = (gain * cwnd * 8) / srtt;
    if (rate !== connection.pacingRate) connection.journal?.note(PACE, gain, cwnd, srtt, rate);
    connection.pacingRate = rate;
  }

  private onTimeout(): void {
    const { connection, timer, recovery } = this;
    const isOpen = this.phase === 'open';
    const segment = isOpen ? connection.segments.first : 0;
    connection.timeouts++;
    if (isOpen) this.endRound();
    connection.journal?.note(TIMEOUT, connection.clock.now - timer.startedAt, segment, timer.startedAt);
    timer.wheel.noteLateness();
    if (isOpen) {
      const again = segment === this.timedOut && connection.una < connection.timeoutPoint;
      this.undo?.beforeTimeout(again, recovery);
      this.window.onCollapse?.(connection.flight - connection.limitedBytes, again);
      this.timedOut = segment;
      connection.timeoutPoint = connection.highest;
      connection.limitedBytes = 0;
      connection.markedUntil = NaN;
      recovery.onTimeout();
      recovery.urgent = segment;
      this.ecn?.noticeLoss();
    }
    timer.estimator.backOff();
    if (isOpen) connection.recordSegment(EventKind.Timeout, segment);
    else connection.record(EventKind.Timeout);
    if (this.givesUpAfter(++this.timeoutsInRow)) return;
    if (isOpen) this.transmitter.send();
    else this.handshake.sendSyn();
  }

  private givesUpAfter(tries: number): boolean {
    const { connection } = this;
    if (tries < TRIES_BEFORE_GIVING_UP || !connection.world.openEnded) return false;
    connection.journal?.note(GIVE_UP, tries);
    connection.record(EventKind.GiveUp);
    this.owner.onSenderDone(false);
    return true;
  }
}
