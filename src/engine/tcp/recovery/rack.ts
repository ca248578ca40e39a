import { formatTime as time, sentence } from '../../../units/format';
import type { Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import { AckNews } from '../connection';
import { DSACK, RackDetector, WIDEN } from './rack-detector';
import { RackTimer, type RackState } from './rack-timer';
import type { RecoveryParts } from './recovery';
import { SackRecovery } from './sack';
import { SecondCut } from './second-cut';
import { SharedTimer } from './shared-timer';
import { TailLossProbe } from './tail-loss-probe';

const OVERDUE = defineRule({
  id: 'rack-loss',
  on: 'dupack',
  code: 'if a segment sent later has arrived, and RTT + reo_wnd has passed: this one is lost',
  source: 'RFC 8985 §6.2',
  say: (segment, reference, age, rtt, window) =>
    sentence`Segment ${reference}, sent after segment ${segment}, has arrived, and the ${time(age)} since then cover the RTT of ${time(rtt)} and a reordering window of ${time(window)}: segment ${segment} is lost.`,
});

const UNREPAIRED = defineRule({
  id: 'loss-unrepaired',
  on: 'loss',
  code: 'if a repair ends with a loss still unrepaired: begin another, and cut again',
  source: 'as in Linux',
  say: (segment) =>
    sentence`Segment ${segment} was taken as lost since the last cut. It has been resent but is still missing, so a new recovery begins.`,
});

/** RACK-TLP: finds losses by time instead of by counting, and probes a silent tail (RFC 8985). */
export class RackRecovery extends SackRecovery implements RackState {
  private readonly detector = new RackDetector(this.connection, this.board);
  private readonly probe = new TailLossProbe(this.connection, this.window);
  /** PRR slows down for a lost retransmission by itself (§9.3). */
  private readonly secondCut = new SecondCut(
    this.connection,
    this.window,
    !this.connection.settings.reduction.startsWith('prr'),
  );
  private readonly cutsForUnrepaired = this.connection.settings.secondCut === 'unrepaired';
  private readonly rackTimer: RackTimer;
  private probeRepairedLoss = false;

  constructor(parts: RecoveryParts) {
    super(parts);
    const Timer = parts.connection.settings.timer.shared ? SharedTimer : RackTimer;
    this.rackTimer = new Timer(parts.connection, this, this.probe, parts.timer, parts.alarm);
  }

  protected override get detectionRules(): Rule[] {
    const again = this.cutsForUnrepaired ? [UNREPAIRED] : this.secondCut.rules;
    return [DSACK, WIDEN, OVERDUE, ...this.probe.rules, ...this.rackTimer.rules, ...again];
  }

  /** In fast recovery, or in slow start after a timeout. */
  get isRepairing(): boolean {
    return this.connection.una < this.recover || this.connection.recovering;
  }

  get reorderingDeadline(): number {
    return this.detector.deadline;
  }

  mayProbe(): boolean {
    const { una, highest, recovering } = this.connection;
    return una < highest && una >= this.recover && this.board.sackedSegments === 0 && !recovering;
  }

  override findsNewLoss(): boolean {
    const { segments, recovering } = this.connection;
    if (this.board.lostBytes === 0 || recovering) return false;
    if (!this.isRepairing) return this.cutsForUnrepaired || this.nextLost() !== 0;
    // After a timeout everything is lost already, and only a lost retransmission is news.
    return this.cutsForUnrepaired && this.detector.newlyLost.some((segment) => segments.copiesOf(segment) > 1);
  }

  override room(): number {
    const { connection } = this;
    const usesPipe = connection.departed !== 0 && (this.isRepairing || this.limitedTransmit);
    return connection.cwnd - (usesPipe ? connection.pipe : connection.flight);
  }

  override nextRepair(): number {
    return this.board.lostBytes > 0 && !this.holdsRepairs ? this.nextLost() : 0;
  }

  /** RACK resends only what it has judged lost. */
  override lastResort(): number {
    return 0;
  }

  override onSent(segment: number, isRetransmission: boolean): void {
    const { probe, connection } = this;
    const isProbe = probe.isPending;
    if (connection.sent === 1) this.detector.onFirstSend();
    if (isProbe) probe.onSent(isRetransmission);
    else this.rackTimer.afterSending(segment, isRetransmission);
    if (connection.recovering) super.onSent(segment, isRetransmission);
    else if (isRetransmission) this.onResentOutsideRecovery(segment, isProbe);
  }

  override decide(news: AckNews): void {
    const { timer } = this;
    if (this.connection.recovering || this.probeRepairedLoss || this.board.lostBytes > 0) this.decideOnLosses(news);
    else if (!timer.isLent() && timer.isRestartedBy(news)) this.restartTimer();
    this.rackTimer.afterAck(news);
  }

  override onAlarm(): boolean {
    const { rackTimer } = this;
    this.holdsRepairs = false;
    if (!rackTimer.awaitsReordering) return rackTimer.onProbeDue() && this.announceProbe();
    const news = new AckNews();
    this.judge(news);
    // Or a gradual reduction would let out at once all the room that these losses leave.
    if (this.connection.recovering && news.lost > 0) this.reduction?.onAck?.(news);
    this.actOnLosses(news);
    rackTimer.afterJudging();
    return false;
  }

  /** Nothing is sent again just for lying beyond the hole: the scoreboard stays, and says what is missing. */
  override onTimeout(): void {
    this.connection.recovering = false;
    this.recover = this.connection.highest;
    this.duplicates = 0;
    this.probe.end = NaN;
    this.rackTimer.stop();
    this.detector.findLossesAtTimeout();
  }

  override abandon(news: AckNews): void {
    super.abandon(news);
    this.detector.rewind();
    this.judge(news);
  }

  override onReordering(): void {
    this.detector.seeReordering();
  }

  override inspect(): Reading[] {
    const probeEnd = reading('probe_end', this.probe.end, 'bytes');
    return [...super.inspect(), ...this.detector.inspect(), probeEnd, this.rackTimer.inspect()];
  }

  protected override noteIgnoredDuplicates(): void {}

  protected override findLosses(news: AckNews, packet: Packet): void {
    const { una } = this.connection;
    this.probeRepairedLoss = this.probe.readAck(news, packet);
    this.detector.readAck(packet, news, una >= this.recover && una - news.acked < this.recover);
    this.judge(news);
  }

  protected override chooseFirstRepair(): number {
    const { journal, segments } = this.connection;
    const segment = this.nextLost();
    if (segment === 0) journal?.note(UNREPAIRED, segments.first);
    else this.noteOverdue(segment);
    this.probe.end = NaN;
    return segment;
  }

  private decideOnLosses(news: AckNews): void {
    const { connection } = this;
    if (this.timer.isRestartedBy(news)) this.restartTimer();
    if (connection.recovering && connection.una >= this.recover) this.leave(news);
    else if (connection.recovering && news.acked > 0)
      connection.recordSegment(EventKind.PartialAck, connection.segments.first);
    if (this.probeRepairedLoss && this.board.lostBytes === 0) this.probe.answerRepairedLoss();
    this.actOnLosses(news);
  }

  private onResentOutsideRecovery(segment: number, isProbe: boolean): void {
    if (!isProbe && segment !== this.urgent) this.noteRepair(segment);
    this.board.markResent(segment);
  }

  private announceProbe(): true {
    this.probe.announce();
    this.rackTimer.noteExpiry();
    this.connection.record(EventKind.Probe);
    return true;
  }

  private judge(news: AckNews): void {
    const { departed } = this.connection;
    this.detector.findLosses(this.isRepairing);
    news.lost = this.connection.departed - departed;
  }

  private actOnLosses(news: AckNews): void {
    const { connection, detector } = this;
    const wasRepairing = this.isRepairing;
    if (this.findsNewLoss()) this.enter(news);
    for (const segment of detector.newlyLost) {
      if (segment === this.urgent) continue;
      this.noteOverdue(segment);
      if (wasRepairing && connection.segments.copiesOf(segment) > 1) this.secondCut.onLostAgain(segment);
      connection.recordSegment(EventKind.Lost, segment);
    }
    if (detector.newlyLost.length > 0) detector.newlyLost.length = 0;
  }

  private noteOverdue(segment: number): void {
    const { segments, clock, journal } = this.connection;
    const { reference, rtt, reorderingWindow } = this.detector;
    journal?.note(OVERDUE, segment, reference, clock.now - segments.sentAt(segment), rtt, reorderingWindow);
  }
}
