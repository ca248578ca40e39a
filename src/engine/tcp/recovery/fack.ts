import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { Mark } from '../segments';
import { NumberQueue } from './number-queue';
import { FAST_RETRANSMIT, OLD_WINDOW } from './recovery';
import { SackRecovery } from './sack';
import { SecondCut } from './second-cut';

const SOURCE = 'Mathis and Mahdavi 1996';

const FAR_AHEAD = defineRule({
  id: 'fack-loss',
  on: 'dupack',
  code: 'if fack − una > threshold × SMSS: every hole below fack is lost; resend the oldest',
  source: SOURCE,
  say: (fack, una, threshold, mss, segment) =>
    sentence`Bytes up to ${fack} have arrived, and ${fack} − ${una} > ${threshold} × ${mss}: segment ${segment} is taken as lost.`,
});

const OVERTAKEN = defineRule({
  id: 'fack-lost-again',
  on: 'recovery',
  code: 'if a segment sent after a retransmission is SACKed first: that retransmission is lost',
  source: SOURCE,
  say: (later) => sentence`Segment ${later}, sent after this retransmission, has arrived without it.`,
});

/** Forward acknowledgement: whatever lies below the highest SACKed byte has left the network, one way or the other. */
export class FackRecovery extends SackRecovery {
  /** Pairs: a segment that was resent, and the highest segment sent by then. */
  private readonly resent = new NumberQueue();
  private readonly secondCut = new SecondCut(this.connection, this.window, true);

  protected override get detectionRules(): Rule[] {
    return [OLD_WINDOW, FAST_RETRANSMIT, FAR_AHEAD, OVERTAKEN, ...this.secondCut.rules];
  }

  /** One past the highest byte known to have arrived. */
  private get fack(): number {
    const { segments, una } = this.connection;
    return this.board.top[0] >= segments.first ? segments.endOf(this.board.top[0]) : una;
  }

  override onSent(segment: number, isRetransmission: boolean): void {
    super.onSent(segment, isRetransmission);
    if (!isRetransmission || !this.connection.recovering) return;
    this.resent.push(segment);
    this.resent.push(this.connection.segments.last);
  }

  override decide(news: AckNews): void {
    const { connection, board, resent } = this;
    super.decide(news);
    if (!connection.recovering) return resent.remove(resent.length);
    for (; resent.length > 0 && resent.at(1) < board.top[0]; resent.remove(2)) {
      const segment = resent.at(0);
      if (!board.isHole(segment) || !connection.segments.has(segment, Mark.Resent)) continue;
      board.lose(segment);
      connection.journal?.note(OVERTAKEN, board.top[0]);
      this.secondCut.onLostAgain(segment);
      connection.recordSegment(EventKind.Lost, segment);
    }
  }

  override inspect(): Reading[] {
    return [...super.inspect(), reading('fack', this.fack, 'bytes')];
  }

  protected override findLosses(news: AckNews): void {
    if (news.sacked > 0) news.lost = this.board.loseHolesBelow(this.board.top[0]);
  }

  protected override seesLoss(news: AckNews): boolean {
    const { una, mss } = this.connection;
    return news.sacked > 0 && (this.duplicates >= this.threshold || this.fack - una > this.threshold * mss);
  }

  protected override chooseFirstRepair(): number {
    if (this.duplicates >= this.threshold) return super.chooseFirstRepair();
    const { una, mss, journal, segments } = this.connection;
    journal?.note(FAR_AHEAD, this.fack, una, this.threshold, mss, segments.first);
    this.board.forgetRetransmissions();
    return segments.first;
  }
}
