import { usesSack } from '../../../scenario/path';
import { formatTime as time, plural, sentence } from '../../../units/format';
import { Flag, type Packet } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { holdReals } from '../../core/real';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { SegmentWatcher } from '../watchers';
import type { Transmitter } from '../sender/transmitter';
import type { Growth } from '../window/growth';
import type { WindowRule } from '../window/window-rule';
import { ForwardRto } from './frto';
import type { CutWatcher, Recovery } from './recovery';

const OLD_ECHO = defineRule({
  id: 'undo-timestamp',
  on: 'recovery',
  code: 'if an ACK of new data echoes a time before the first retransmission: the cut was needless',
  source: 'RFC 3522 §3.2 without its step 5, as in Linux',
  say: (echo, resentAt) =>
    `The ACK echoes the time ${time(echo)}, and the first retransmission left at ${time(resentAt)}: the first copy arrived, so the cut is taken as needless.`,
});

const IN_DOUBT = defineRule({
  id: 'undo-waits',
  on: 'recovery',
  code: '… but while other retransmissions are under way: only send new data in place of more',
  source: 'as in Linux',
  say: (echo, resentAt) =>
    `The ACK echoes the time ${time(echo)}, before the first retransmission at ${time(resentAt)}, so that segment was only late. Other repairs are under way, so the cut stands for now.`,
});

const ALL_TWICE = defineRule({
  id: 'undo-dsack',
  on: 'recovery',
  code: 'if D-SACKs have named every retransmission since the cut: the cut was needless',
  source: 'RFC 3708 §3',
  say: (count) =>
    `D-SACKs show that ${count === 1 ? 'the one retransmission' : `all ${plural(count, 'retransmission')}`} arrived twice: nothing was lost, and the cut was needless.`,
});

const RESTORE = defineRule({
  id: 'undo',
  on: 'recovery',
  code: 'after a needless cut: cwnd and ssthresh go back; send new data',
  source: 'RFC 4015 §3.1, as Linux has it',
  say: (before, cwnd, ssthresh) => {
    const threshold = ssthresh === Infinity ? 'ssthresh is unlimited again' : sentence`ssthresh = ${ssthresh} B`;
    return before === cwnd
      ? sentence`cwnd is back at ${cwnd} B already; ${threshold}.`
      : sentence`cwnd goes from ${before} back to ${cwnd} B; ${threshold}.`;
  },
});

enum Proof {
  None,
  Timestamp,
  Dsack,
  ForwardRto,
}

/** Remembers the window before each cut, and brings it back if what seemed lost proves to have been late. */
export class Undo implements CutWatcher, SegmentWatcher {
  private readonly frto: ForwardRto | null;
  private readonly byTimestamps: boolean;
  private readonly byDsack: boolean;
  /** NaN if there is no cut that could be undone. */
  private cwnd = NaN;
  private ssthresh = NaN;
  private otherCuts = 0;
  /** The first retransmission, of this repair or of one that ran into it. */
  private resentAt = NaN;
  private resentUpTo = 0;
  /** The last byte of each retransmission that no D-SACK has named. */
  private unconfirmed: number[] = [];
  private confirmed = 0;
  /** Retransmissions up to this byte are no longer in that list. */
  private forgottenUpTo = 0;
  /** A D-SACK has named what was never resent, so no D-SACK proves anything (RFC 3708 §3, step A.4). */
  private pathDuplicates = false;
  private proof = Proof.None;
  private echo = NaN;

  static for(connection: Connection, window: WindowRule, growth: Growth): Undo | null {
    const { undoByTimestamps, undoByDsack, frto } = connection.settings;
    return window.onUndo && (undoByTimestamps || undoByDsack || frto) ? new Undo(connection, window, growth) : null;
  }

  private constructor(
    private readonly connection: Connection,
    private readonly window: WindowRule,
    private readonly growth: Growth,
  ) {
    const { settings } = connection;
    this.frto = settings.frto ? new ForwardRto(connection) : null;
    this.byTimestamps = settings.undoByTimestamps;
    this.byDsack = settings.undoByDsack && usesSack(settings.recovery);
    connection.watchers.undo = this;
    holdReals(this, 'resentUpTo', 'forgottenUpTo');
  }

  get rules(): Rule[] {
    const doubt = usesSack(this.connection.settings.recovery) ? [IN_DOUBT] : [];
    return [
      ...(this.byTimestamps ? [OLD_ECHO, ...doubt] : []),
      ...(this.byDsack ? [ALL_TWICE] : []),
      ...(this.frto?.rules ?? []),
      ...(this.window.usesThreshold ? [RESTORE] : []),
    ];
  }

  beforeCut(): void {
    const { cwnd, rememberedThreshold, una, otherCuts, markedUntil } = this.connection;
    // A mark is congestion beyond doubt.
    this.cwnd = una < markedUntil ? NaN : cwnd;
    this.ssthresh = rememberedThreshold;
    this.otherCuts = otherCuts;
    this.unconfirmed = this.unconfirmed.filter((end) => end > una);
    this.confirmed = 0;
    this.forgottenUpTo = una;
    // An old echo may answer a retransmission of the last repair, while that is outstanding.
    if (una >= this.resentUpTo) this.resentAt = NaN;
    this.frto?.stop();
  }

  /** `again`: the same segment has timed out before. */
  beforeTimeout(again: boolean, recovery: Recovery): void {
    const { recovering, isRepairing } = this.connection;
    recovery.holdsRepairs = false;
    if (!again && !recovering) this.beforeCut();
    if (again || !isRepairing) this.frto?.start();
    else this.frto?.stop();
  }

  onSegmentResent(segment: number): void {
    const { segments, clock, isRepairing, settings } = this.connection;
    if (this.byDsack) this.unconfirmed.push(segments.endOf(segment));
    // A tail loss probe begins no repair.
    if (!isRepairing && settings.recovery === 'rack') return;
    if (Number.isNaN(this.resentAt)) this.resentAt = clock.now;
    this.resentUpTo = Math.max(this.resentUpTo, segments.endOf(segment));
  }

  onSegmentDelivered(segment: number): void {
    if (this.frto !== null && this.frto.isOn) this.frto.onSegmentDelivered(segment);
  }

  /** Before the ACK's row is written. True if it proves the last cut needless. */
  readAck(news: AckNews, packet: Packet, recovery: Recovery): boolean {
    const { connection } = this;
    recovery.holdsRepairs = false;
    if (packet.flags & Flag.EcnEcho || connection.otherCuts !== this.otherCuts) this.cwnd = NaN;
    if (packet.flags & Flag.Dsack) this.confirm(packet.blocks![1]);
    this.proof = this.cwnd > 0 && this.mayFindProof(news) ? this.findProof(news, packet, recovery) : Proof.None;
    return this.proof !== Proof.None;
  }

  /** After the ACK's row is written, and before recovery acts on it. */
  decide(news: AckNews, recovery: Recovery, transmitter: Transmitter): void {
    if (this.proof !== Proof.None) this.takeBack(news, recovery);
    else if (this.frto !== null && this.frto.isOn) this.frto.step(news, recovery, transmitter);
  }

  inspect(): Reading[] {
    const isArmed = !Number.isNaN(this.cwnd);
    return [
      reading('cwnd_before_cut', this.cwnd, 'window'),
      ...(this.byTimestamps ? [reading('first_resent_at', isArmed ? this.resentAt : NaN, 'moment')] : []),
      ...(this.byDsack ? [reading('dsacks_needed', isArmed ? this.unconfirmed.length : NaN, 'count')] : []),
      ...(this.frto?.inspect() ?? []),
    ];
  }

  private confirm(end: number): void {
    const place = this.unconfirmed.indexOf(end);
    this.pathDuplicates ||= place < 0 && end > this.forgottenUpTo;
    if (place < 0) return;
    this.unconfirmed.splice(place, 1);
    this.confirmed++;
  }

  /** Once a repair is over, only a D-SACK can still show that it was needless. */
  private mayFindProof(news: AckNews): boolean {
    return this.wasRepairing(news) || this.confirmed > 0 || (this.frto !== null && this.frto.isOn);
  }

  private wasRepairing({ acked }: AckNews): boolean {
    const { recovering, una, timeoutPoint } = this.connection;
    return recovering || una - acked < timeoutPoint;
  }

  private findProof(news: AckNews, packet: Packet, recovery: Recovery): Proof {
    const { recovering, journal } = this.connection;
    if (this.byTimestamps && this.wasRepairing(news) && news.acked > 0 && packet.echo < this.resentAt) {
      this.echo = packet.echo;
      if (recovering) recovery.onReordering?.();
      if (!recovery.hasRepairsUnderWay) return Proof.Timestamp;
      recovery.holdsRepairs = true;
      journal?.note(IN_DOUBT, packet.echo, this.resentAt);
    }
    if (this.confirmed > 0 && this.unconfirmed.length === 0 && !this.pathDuplicates) return Proof.Dsack;
    return this.frto?.hasProof ? Proof.ForwardRto : Proof.None;
  }

  private takeBack(news: AckNews, recovery: Recovery): void {
    const { connection, window } = this;
    const { journal, cwnd } = connection;
    if (this.proof === Proof.Timestamp) journal?.note(OLD_ECHO, this.echo, this.resentAt);
    else if (this.proof === Proof.Dsack) journal?.note(ALL_TWICE, this.confirmed);
    else this.frto!.noteProof();
    window.onUndo!(this.cwnd, this.ssthresh);
    if (window.usesThreshold) journal?.note(RESTORE, cwnd, connection.cwnd, connection.ssthresh);
    this.cwnd = NaN;
    this.frto?.stop();
    recovery.holdsRepairs = false;
    recovery.abandon(news);
    if (!recovery.findsNewLoss()) this.growth.afterRepair(news);
    connection.record(EventKind.Undo);
  }
}
