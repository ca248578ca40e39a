import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { Reduction } from './reduction';

const SOURCE = 'draft-mathis-tcp-ratehalving-00; RFC 2760 §3.3.2.2';

const STEP = defineRule({
  id: 'rate-halving',
  on: 'recovery',
  code: 'for one round trip: cwnd −= half of what is SACKed, and all of what is lost',
  source: SOURCE,
  say: (before, sacked, lost, mss, cwnd) =>
    sentence`Rate-halving: cwnd = max(${before} − ${sacked} / 2 − ${lost}, ${mss}) = ${cwnd} B.`,
});

const SETTLE = defineRule({
  id: 'rate-halving-ends',
  on: 'recovery',
  code: 'then: cwnd = min(cwnd, ssthresh); ssthresh = max(cwnd, ssthresh / 2, 2 × SMSS)',
  source: SOURCE,
  say: (before, target, cwnd, ssthresh) =>
    sentence`The round trip of rate-halving is over: cwnd = min(${before}, ${target}) = ${cwnd} B, and ssthresh = ${ssthresh} B.`,
});

/** Sends one segment for each two that leave the network, so that the ACK clock never stops. */
export class RateHalving extends Reduction {
  override readonly rules: Rule[] = [STEP, SETTLE];
  /** Bytes of the old window still to be heard of; 0 once the adjustment is over. */
  private remaining = 0;

  override begin(news: AckNews): void {
    const { connection } = this;
    this.remaining = connection.flight;
    connection.cwnd = Math.min(connection.cwnd, connection.flight);
    this.step(connection.departed - news.lost, news.lost);
  }

  override onAck(news: AckNews): void {
    if (this.remaining === 0) return;
    if (news.acked > 0) this.end();
    else if (news.sacked > 0) this.step(news.sacked, news.lost);
  }

  override end(): void {
    const { connection } = this;
    const { cwnd, ssthresh, mss } = connection;
    if (this.remaining === 0) return;
    this.remaining = 0;
    connection.cwnd = Math.min(cwnd, ssthresh);
    connection.ssthresh = Math.max(connection.cwnd, ssthresh / 2, 2 * mss);
    connection.journal?.note(SETTLE, cwnd, ssthresh, connection.cwnd, connection.ssthresh);
  }

  override inspect(): Reading[] {
    return [reading('still_to_halve', this.remaining, 'window')];
  }

  private step(sacked: number, lost: number): void {
    const { connection } = this;
    const { cwnd, mss } = connection;
    connection.cwnd = Math.max(cwnd - sacked / 2 - lost, mss);
    connection.journal?.note(STEP, cwnd, sacked, lost, mss, connection.cwnd);
    if (sacked + lost >= this.remaining) this.end();
    else this.remaining -= sacked + lost;
  }
}
