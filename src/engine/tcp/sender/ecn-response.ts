import { formatTime } from '../../../units/format';
import { Flag } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { EventKind } from '../../trace/events';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews, Connection } from '../connection';
import type { Outlet } from './outlet';
import type { Transmitter } from './transmitter';
import type { WindowRule } from '../window/window-rule';

const ECHOED = defineRule({
  id: 'ecn-echo',
  on: 'mark',
  code: 'once a window, losses included: answer as for a loss, but resend nothing; set CWR on the next segment',
  source: 'RFC 3168 §6.1.2',
  say: () => 'The receiver echoes a congestion mark, the first since the last cut.',
});

const NO_GROWTH = defineRule({
  id: 'ecn-no-growth',
  on: 'ack',
  code: 'if the ACK echoes a mark: do not grow the window',
  source: 'RFC 3168 §6.1.2',
  say: () => 'cwnd does not grow on an ACK that echoes a mark.',
});

const WAIT = defineRule({
  id: 'ecn-wait',
  on: 'mark',
  code: 'if cwnd was one segment already: send nothing new for an RTO',
  source: 'RFC 3168 §6.1.2',
  say: (rto) => `cwnd cannot fall below one segment, so the sender waits for an RTO of ${formatTime(rto)}.`,
});

/** The sender's half of explicit congestion notification. */
export class EcnResponse {
  readonly rules: Rule[] = [NO_GROWTH, ECHOED, WAIT];
  /** `highest` at the last cut, for a mark or a loss. */
  private cutAt = -1;
  private lossesSeen = 0;

  constructor(
    private readonly connection: Connection,
    private readonly window: WindowRule,
    private readonly outlet: Outlet,
    private readonly transmitter: Transmitter,
  ) {}

  allowsGrowth(news: AckNews): boolean {
    if (!(news.flags & Flag.EcnEcho)) return true;
    this.connection.journal?.note(NO_GROWTH);
    return false;
  }

  /** After recovery has acted on an ACK, or on a timer. */
  noticeLoss(): void {
    const { fastRetransmits, timeouts, otherCuts } = this.connection;
    const losses = fastRetransmits + timeouts + otherCuts;
    if (losses > this.lossesSeen) this.rememberCut();
    this.lossesSeen = losses;
  }

  afterAck(news: AckNews): void {
    const { connection, window } = this;
    const { journal, cwnd, mss, rto } = connection;
    this.noticeLoss();
    if (!(news.flags & Flag.EcnEcho) || connection.recovering || connection.una <= this.cutAt) return;
    this.rememberCut();
    if (!window.onMark) return;
    connection.markedUntil = connection.highest;
    journal?.note(ECHOED);
    window.onMark();
    if (cwnd <= mss) {
      this.transmitter.sendAfter = connection.clock.now + rto;
      journal?.note(WAIT, rto);
    }
    connection.record(EventKind.EcnEcho);
  }

  inspect(): Reading[] {
    return [
      reading('echoes_ignored_until', this.connection.una <= this.cutAt ? this.cutAt : NaN, 'bytes'),
      reading('cwr_pending', this.outlet.pendingFlags & Flag.WindowReduced ? 'yes' : 'no'),
    ];
  }

  private rememberCut(): void {
    this.cutAt = this.connection.highest;
    this.outlet.pendingFlags |= Flag.WindowReduced;
  }
}
