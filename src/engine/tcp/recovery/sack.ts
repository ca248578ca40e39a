import { plural, sentence } from '../../../units/format';
import type { Packet } from '../../network/packet';
import type { Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { Mark } from '../segments';
import { FAST_RETRANSMIT, OLD_WINDOW, Recovery, type RecoveryParts } from './recovery';
import type { Reduction } from './reduction';
import { REDUCTIONS } from './reductions';
import { Scoreboard } from './scoreboard';

const SACKED_ABOVE = defineRule({
  id: 'sack-loss',
  on: 'dupack',
  code: 'if enough segments above the oldest are SACKed: it is lost; resend it',
  source: 'RFC 6675 §5, step 2',
  say: (count, segment) =>
    sentence`With ${plural(count, 'segment')} SACKed above it, segment ${segment} is taken as lost.`,
});

const REPAIR = defineRule({
  id: 'sack-repair',
  on: 'recovery',
  code: 'while cwnd − pipe ≥ SMSS: resend the lowest lost hole, else send new data',
  source: 'RFC 6675 §4, NextSeg rule 1',
  say: (cwnd, pipe) => sentence`It is the lowest lost hole, and cwnd (${cwnd} B) has room above pipe (${pipe} B).`,
});

const EARLY_REPAIR = defineRule({
  id: 'sack-early-repair',
  on: 'recovery',
  code: '… else resend the lowest hole below a SACKed segment',
  source: 'RFC 6675 §4, NextSeg rule 3',
  say: () => 'It is not yet taken as lost, but a later segment has arrived and there is no new data to send.',
});

const RESCUE = defineRule({
  id: 'sack-rescue',
  on: 'recovery',
  code: '… else, once, resend the highest segment that is not SACKed',
  source: 'RFC 6675 §4, NextSeg rule 4',
  say: () => 'The rescue retransmission: nothing else can be sent, so the highest hole keeps the ACK clock going.',
});

const LEAVE = defineRule({
  id: 'sack-recovered',
  on: 'recovery',
  code: 'on an ACK that reaches recover: leave recovery',
  source: 'RFC 6675 §5, step A',
  say: (recover) => sentence`All up to recover (${recover}) is acknowledged, and recovery ends.`,
});

/** Loss recovery from SACK blocks (RFC 6675). FACK and RACK replace the way that it finds losses. */
export class SackRecovery extends Recovery {
  readonly board: Scoreboard;
  /** Null if the window rule sets cwnd in recovery by itself. */
  protected readonly reduction: Reduction | null;
  /** The rescue retransmission waits until this byte is acknowledged. */
  private rescueAfter = NaN;
  private rescued = 0;

  constructor(parts: RecoveryParts) {
    super(parts);
    const { connection, window } = parts;
    this.board = new Scoreboard(connection);
    this.reduction = window.usesThreshold ? new REDUCTIONS[connection.settings.reduction](connection) : null;
  }

  override get rules(): Rule[] {
    const rescue = this.connection.settings.rescue ? [RESCUE] : [];
    return [
      ...super.rules,
      ...this.detectionRules,
      ...(this.reduction?.rules ?? []),
      REPAIR,
      EARLY_REPAIR,
      ...rescue,
      LEAVE,
    ];
  }

  protected get detectionRules(): Rule[] {
    return [OLD_WINDOW, FAST_RETRANSMIT, SACKED_ABOVE];
  }

  override get hasRepairsUnderWay(): boolean {
    return this.connection.recovering && this.connection.una < this.recover && this.board.resentBytes > 0;
  }

  override room(): number {
    const { connection } = this;
    if (connection.departed === 0 || connection.recovering) return connection.cwnd - connection.pipe;
    this.skipSacked();
    // Outside recovery only limited transmit may use the room that SACKed segments leave (RFC 6675 §5, step 3).
    const limited = this.limitedTransmit && connection.una >= this.recover;
    return connection.cwnd - (limited ? connection.pipe : connection.flight);
  }

  override nextRepair(): number {
    if (!this.connection.recovering) return super.nextRepair();
    return this.holdsRepairs ? 0 : this.nextLost();
  }

  override lastResort(): number {
    const { connection, board } = this;
    if (!connection.recovering || this.holdsRepairs) return 0;
    const hole = board.nextUnrepaired();
    if (hole < board.top[0]) return hole;
    if (!connection.settings.rescue || connection.una <= this.rescueAfter) return 0;
    let highest = connection.segments.last;
    while (highest >= connection.segments.first && !board.isHole(highest)) highest--;
    return board.isHole(highest) ? (this.rescued = highest) : 0;
  }

  override onSent(segment: number, isRetransmission: boolean): void {
    const { connection } = this;
    if (!connection.recovering) return;
    this.reduction?.onSent?.(connection.lengthOf(segment));
    if (!isRetransmission) return;
    if (segment === this.rescued) {
      this.rescued = 0;
      this.rescueAfter = this.recover;
      connection.journal?.note(RESCUE);
      return;
    }
    if (segment !== this.urgent) this.noteRepair(segment);
    this.board.markResent(segment);
  }

  override onMarkedSegmentAcked(segment: number, length: number, news: AckNews): void {
    if (this.connection.segments.has(segment, Mark.Sacked)) news.delivered -= length;
    this.board.forget(segment, length);
  }

  /** With SACK, a duplicate is any ACK that SACKs something new (RFC 6675 §2). */
  override readAck(news: AckNews, packet: Packet): boolean {
    const { connection } = this;
    if (news.acked > 0) this.duplicates = 0;
    if (packet.blockCount > 0) this.board.update(packet, news);
    if (news.sacked > 0) this.countDuplicate();
    if (news.acked === 0) this.timer.onSack(news);
    this.findLosses(news, packet);
    if (connection.recovering && connection.una < this.recover) this.reduction?.onAck?.(news);
    return news.duplicate || (news.sacked > 0 && news.acked === 0);
  }

  override decide(news: AckNews): void {
    const { connection } = this;
    if (this.timer.isRestartedBy(news)) this.restartTimer();
    if (connection.recovering) {
      if (connection.una >= this.recover) this.leave(news);
      else if (news.acked > 0) connection.recordSegment(EventKind.PartialAck, connection.segments.first);
    } else if (connection.departed !== 0 && connection.una >= this.recover && this.seesLoss(news)) {
      this.enter(news);
    }
  }

  override onTimeout(): void {
    super.onTimeout();
    this.board.clear();
  }

  override abandon(news: AckNews): void {
    super.abandon(news);
    this.board.forgetLosses();
  }

  override inspect(): Reading[] {
    return [...super.inspect(), this.inspectRecover(), ...(this.reduction?.inspect() ?? [])];
  }

  protected override countDuplicate(): void {
    super.countDuplicate();
    this.noteIgnoredDuplicates();
  }

  protected noteIgnoredDuplicates(): void {
    const { una, journal, recovering } = this.connection;
    if (!recovering && this.duplicates === this.threshold && una < this.recover)
      journal?.note(OLD_WINDOW, una, this.recover);
  }

  /** A hole is lost once `threshold` segments above it are SACKed: IsLost in RFC 6675 §4. */
  protected findLosses(news: AckNews, _packet: Packet): void {
    if (news.sacked > 0) news.lost = this.board.loseHolesBelow(this.board.top[this.threshold - 1]);
  }

  protected seesLoss(news: AckNews): boolean {
    const { segments } = this.connection;
    return news.sacked > 0 && (this.duplicates >= this.threshold || segments.has(segments.first, Mark.Lost));
  }

  /** Notes why recovery begins, and gives the segment to resend first; 0 if all that is lost has been resent. */
  protected chooseFirstRepair(): number {
    const { segments, journal } = this.connection;
    if (this.duplicates >= this.threshold) journal?.note(FAST_RETRANSMIT, this.duplicates, segments.first);
    else journal?.note(SACKED_ABOVE, this.board.sackedSegments, segments.first);
    this.board.forgetRetransmissions();
    return segments.first;
  }

  protected nextLost(): number {
    const { segments } = this.connection;
    const hole = this.board.nextUnrepaired();
    return hole <= segments.last && segments.has(hole, Mark.Lost) ? hole : 0;
  }

  protected noteRepair(segment: number): void {
    const { journal, segments, cwnd, pipe } = this.connection;
    journal?.note(segments.has(segment, Mark.Lost) ? REPAIR : EARLY_REPAIR, cwnd, pipe);
  }

  protected enter(news: AckNews): void {
    const { connection } = this;
    this.urgent = this.chooseFirstRepair();
    const segment = this.urgent || connection.segments.first;
    const flight = this.beginRepair();
    this.window.onLoss?.(flight);
    connection.recovering = true;
    this.rescueAfter = connection.segments.endOf(segment);
    this.reduction?.begin(news);
    connection.recordSegment(EventKind.FastRetransmit, segment);
  }

  protected leave(news: AckNews): void {
    const { connection } = this;
    connection.recovering = false;
    connection.journal?.note(LEAVE, this.recover);
    this.reduction?.end?.();
    this.endRepair(news);
  }

  /** Going back after a timeout passes over what has been SACKed since. */
  private skipSacked(): void {
    const { connection } = this;
    if (connection.next === connection.highest) return;
    connection.nextSegment = connection.segments.nextHole(connection.nextSegment);
    connection.next = connection.startOf(connection.nextSegment);
  }
}
