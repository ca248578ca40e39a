import { sentence } from '../../../units/format';
import { Flag } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { StandardWindow } from './standard';

const ESTIMATE = defineRule({
  id: 'dctcp-alpha',
  on: 'ack',
  code: 'once a window: α = (1 − g) × α + g × the share of bytes marked',
  source: 'RFC 8257 §3.3',
  minor: true,
  say: (gain, before, marked, total, alpha) =>
    sentence`A window is complete: α = ${1 - gain} × ${before} + ${gain} × ${marked} / ${total} = ${alpha}.`,
});

const CUT = defineRule({
  id: 'dctcp-cut',
  on: 'mark',
  code: 'ssthresh = cwnd = max(cwnd × (1 − α / 2), 2 × SMSS)',
  source: 'RFC 8257 §3.3',
  say: (before, alpha, least, cwnd) =>
    sentence`ssthresh = cwnd = max(${before} × (1 − ${alpha} / 2), ${least}) = ${cwnd} B.`,
});

/** Data Center TCP: the cut for a mark is in proportion to how much has been marked lately. */
export class DctcpWindow extends StandardWindow {
  private alpha = 1;
  private windowEnd = 0;
  private total = 0;
  private marked = 0;

  protected override get ownRules(): Rule[] {
    return [ESTIMATE, ...super.ownRules];
  }

  protected override get markRule(): Rule {
    return CUT;
  }

  override observe(news: AckNews): void {
    const { connection, alpha } = this;
    const { g: gain } = connection.settings.algorithm;
    super.observe(news);
    this.total += news.acked;
    if (news.flags & Flag.EcnEcho) this.marked += news.acked;
    if (connection.una <= this.windowEnd) return;
    this.alpha = (1 - gain) * alpha + (gain * this.marked) / this.total;
    connection.journal?.note(ESTIMATE, gain, alpha, this.marked, this.total, this.alpha);
    this.windowEnd = connection.highest;
    this.total = this.marked = 0;
  }

  override onMark(): void {
    const { connection } = this;
    const { cwnd, mss } = connection;
    const least = Math.min(2 * mss, cwnd);
    connection.ssthresh = connection.cwnd = Math.max(cwnd * (1 - this.alpha / 2), least);
    connection.journal?.note(CUT, cwnd, this.alpha, least, connection.cwnd);
    this.slowStart.onCongestion?.();
  }

  override inspect(): Reading[] {
    return [reading('alpha', this.alpha, 'count'), reading('bytes_marked', this.marked, 'bytes'), ...super.inspect()];
  }
}
