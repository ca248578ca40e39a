import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { Reduction } from './reduction';

const PROPORTIONAL = defineRule({
  id: 'prr-proportional',
  on: 'recovery',
  code: 'while pipe > ssthresh: cwnd = pipe + ⌈delivered × ssthresh / RecoverFS⌉ − sent',
  source: 'RFC 6937 §3',
  say: (delivered, ssthresh, start, out, quota, pipe, cwnd) =>
    sentence`PRR allows ${delivered} × ${ssthresh} / ${start}, rounded up to segments, less ${out} sent, so ${quota} B: cwnd = ${pipe} + ${quota} = ${cwnd} B.`,
});

const BOUNDED = defineRule({
  id: 'prr-slow-start-bound',
  on: 'recovery',
  code: 'else: climb to ssthresh, by at most a segment more than was delivered',
  source: 'RFC 6937 §3, the slow-start reduction bound',
  say: (ssthresh, pipe, banked, delivered, mss, quota, cwnd) =>
    sentence`PRR allows min(${ssthresh} − ${pipe}, max(${banked}, ${delivered}) + ${mss}) = ${quota} B: cwnd = ${pipe} + ${quota} = ${cwnd} B.`,
});

export const SETTLE = defineRule({
  id: 'prr-ends',
  on: 'recovery',
  code: 'when recovery ends: cwnd = ssthresh',
  source: 'RFC 6937 §3; RFC 9937 §6.4',
  say: (cwnd) => sentence`cwnd = ssthresh = ${cwnd} B.`,
});

/** Proportional rate reduction: spreads the cut over the round trip, and ends at ssthresh however much was lost. */
export class ProportionalReduction extends Reduction {
  override readonly rules: Rule[] = [PROPORTIONAL, BOUNDED, SETTLE];
  private recoverFlight = NaN;
  private delivered = 0;
  private out = 0;

  override begin(news: AckNews): void {
    this.recoverFlight = this.connection.flight;
    this.delivered = this.out = 0;
    this.onAck(news);
  }

  override onAck(news: AckNews): void {
    const { connection, out, recoverFlight } = this;
    const { pipe, ssthresh, mss, journal } = connection;
    const delivered = (this.delivered += news.delivered);
    if (pipe > ssthresh) {
      const quota = Math.max(Math.ceil((delivered * ssthresh) / recoverFlight / mss - 1e-9) * mss - out, 0);
      connection.cwnd = pipe + quota;
      journal?.note(PROPORTIONAL, delivered, ssthresh, recoverFlight, out, quota, pipe, connection.cwnd);
    } else {
      const quota = Math.min(ssthresh - pipe, Math.max(delivered - out, news.delivered) + mss);
      connection.cwnd = pipe + quota;
      journal?.note(BOUNDED, ssthresh, pipe, delivered - out, news.delivered, mss, quota, connection.cwnd);
    }
  }

  override onSent(length: number): void {
    this.out += length;
  }

  override end(): void {
    const { connection } = this;
    connection.cwnd = connection.ssthresh;
    connection.journal?.note(SETTLE, connection.cwnd);
  }

  override inspect(): Reading[] {
    return [
      reading('RecoverFS', this.recoverFlight, 'window'),
      reading('prr_delivered', this.delivered, 'window'),
      reading('prr_out', this.out, 'window'),
    ];
  }
}
