import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { StandardWindow } from './standard';

const vegasRule = (id: string, code: string, outcome: (limit: number) => string): Rule =>
  defineRule({
    id,
    on: 'round',
    code,
    source: 'Brakmo and Peterson 1995, as Linux has it',
    say: (window, rtt, base, diff, limit, cwnd, ssthresh) =>
      sentence`diff = ${window} × (${time(rtt)} − ${time(base)}) / ${time(base)} = ${diff} segments, ${outcome(limit)}: cwnd = ${cwnd} B${ssthresh < Infinity ? sentence`, ssthresh = ${ssthresh} B` : ''}.`,
  });

const LEAVE = vegasRule(
  'vegas-leave-slow-start',
  'diff = cwnd × (RTT − base) / base; in slow start, if diff > 1: cwnd = cwnd × base / RTT + 1',
  (limit) => sentence`above ${limit}, so slow start ends`,
);
const GROW = vegasRule(
  'vegas-increase',
  'in avoidance, if diff < α: cwnd += SMSS',
  (limit) => sentence`below α = ${limit}, so one segment more`,
);
const SHRINK = vegasRule(
  'vegas-decrease',
  'if diff > β: cwnd −= SMSS',
  (limit) => sentence`above β = ${limit}, so one segment less`,
);
const HOLD = vegasRule('vegas-hold', 'otherwise cwnd stays', () => 'between α and β');

/** Slow start ends once this many segments are queued. */
const GAMMA = 1;

/** With fewer samples in a round, one delayed ACK could pass for a queue. */
const LEAST_SAMPLES = 3;

/** Vegas reads the queue from the rise of the RTT, and keeps it between α and β segments. */
export class VegasWindow extends StandardWindow {
  private baseRtt = Infinity;
  private roundRtt = Infinity;
  private samples = 0;
  /** The least RTT of the last round; NaN if it had too few samples. */
  private lastRtt = NaN;
  private diff = NaN;

  protected override get ownRules(): Rule[] {
    return [LEAVE, GROW, SHRINK, HOLD, ...super.ownRules];
  }

  override observe(news: AckNews): void {
    super.observe(news);
    if (news.rtt > 0) {
      this.baseRtt = Math.min(this.baseRtt, news.rtt);
      this.roundRtt = Math.min(this.roundRtt, news.rtt);
      this.samples++;
    }
    if (!news.endsRound) return;
    this.lastRtt = this.samples >= LEAST_SAMPLES ? this.roundRtt : NaN;
    this.roundRtt = Infinity;
    this.samples = 0;
  }

  /** After a silence the path may be another. */
  override onResume(): void {
    const { clock, lastSendAt, rto } = this.connection;
    if (!(clock.now - lastSendAt > rto)) return;
    this.baseRtt = Infinity;
    this.forgetRound();
  }

  override onRecovered(): void {
    this.forgetRound();
  }

  override onCollapse(flight: number, again: boolean): void {
    super.onCollapse(flight, again);
    this.forgetRound();
  }

  /** Its samples tell of a window that is gone. */
  private forgetRound(): void {
    this.roundRtt = Infinity;
    this.samples = 0;
    this.lastRtt = NaN;
  }

  override grow(news: AckNews): void {
    const { connection, lastRtt: rtt, baseRtt: base } = this;
    const { cwnd, mss, ssthresh } = connection;
    const inSlowStart = cwnd < ssthresh && this.hasSlowStart;
    if (Number.isNaN(rtt) || (inSlowStart && !news.endsRound)) return super.grow(news);
    if (!news.endsRound) return;
    const { alpha, beta } = connection.settings.algorithm;
    const window = Math.floor(cwnd / mss);
    const diff = (this.diff = (window * (rtt - base)) / base);
    if (inSlowStart && diff <= GAMMA) return super.grow(news);
    const [rule, limit, segments] = inSlowStart
      ? [LEAVE, GAMMA, Math.min(window, Math.floor((window * base) / rtt) + 1)]
      : diff > beta
        ? [SHRINK, beta, window - 1]
        : diff < alpha
          ? [GROW, alpha, window + 1]
          : [HOLD, 0, cwnd / mss];
    if (rule !== HOLD) connection.cwnd = Math.max(segments, 2) * mss;
    // Or slow start would begin again.
    if (rule === LEAVE || rule === SHRINK) connection.ssthresh = Math.min(ssthresh, connection.cwnd - mss);
    connection.journal?.note(rule, window, rtt, base, diff, limit, connection.cwnd, connection.ssthresh);
  }

  override inspect(): Reading[] {
    const base = reading('base_rtt', this.baseRtt < Infinity ? this.baseRtt : NaN, 'time');
    return [base, reading('round_rtt', this.lastRtt, 'time'), reading('diff', this.diff, 'count'), ...super.inspect()];
  }
}
