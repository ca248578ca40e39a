import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { nextPeak, peakRules } from './peak';
import { StandardWindow } from './standard';

const EPOCH = defineRule({
  id: 'cubic-epoch',
  on: 'ack',
  code: 'when avoidance begins: t = 0; K = ∛((W_max − cwnd) / C); W_est = cwnd',
  source: 'RFC 9438 §4.2; §4.8 and §4.10 if there is no W_max',
  minor: true,
  say: (peak, window, c, k) =>
    sentence`A new curve begins, in segments: K = ∛((${peak} − ${window}) / ${c}) = ${time(k)}${k < 0 ? ', below 0 since cwnd is past W_max already' : ''}.`,
});

const curveRule = (region: string, where: string, section: string): Rule =>
  defineRule({
    id: `cubic-${region}`,
    on: 'ack',
    code: `${where} W_max: cwnd += (target − cwnd) / cwnd, with target = C (t + SRTT − K)³ + W_max`,
    source: `RFC 9438 §4.2, ${section}`,
    say: (c, ahead, k, peak, curve, target, before, mss, cwnd) =>
      sentence`One RTT ahead the ${region} curve is at ${c} × (${ahead} − ${k})³ + ${peak} = ${curve} segments, so the target is ${target} B: cwnd = ${before} + ${mss} × (${target} − ${before}) / ${before} = ${cwnd} B.`,
  });

const CONCAVE = curveRule('concave', 'below', '§4.4');
const CONVEX = curveRule('convex', 'from', '§4.5');

const RENO_FRIENDLY = defineRule({
  id: 'cubic-reno-friendly',
  on: 'ack',
  code: 'W_est += α × acked / cwnd; if the curve is below W_est: cwnd = W_est',
  source: 'RFC 9438 §4.3',
  say: (alpha, estimate, curve, before, cwnd) =>
    sentence`To keep up with Reno, W_est grows by ${alpha} × SMSS a round trip${alpha < 1 ? ', which makes up for CUBIC’s gentler cut' : ''}. It is ${estimate} B, above the curve’s ${curve} B: cwnd = max(${before}, ${estimate}) = ${cwnd} B.`,
});

export const DECREASE = defineRule({
  id: 'cubic-decrease',
  on: 'loss',
  code: 'ssthresh = max(β × W, 2 × SMSS)',
  source: 'RFC 9438 §4.6',
  say: (beta, base, mss, ssthresh) => sentence`ssthresh = max(${beta} × ${base}, 2 × ${mss}) = ${ssthresh} B.`,
});

/** The target is kept within this many times cwnd, so that growth is slower than slow start (RFC 9438 §4.2). */
const STEEPEST = 1.5;

/** Grows along a cubic curve in time, flat around the window of the last loss (RFC 9438). */
export class CubicWindow extends StandardWindow {
  /** W_max. NaN at the start and after a timeout, when the curve starts flat from where avoidance begins. */
  private peak = NaN;
  /** cwnd before the last cut. */
  private prior = NaN;
  private k = NaN;
  /** t: time on the curve. It stands still while the window is not used (RFC 9438 §5.8). */
  private elapsed = NaN;
  private elapsedAt = NaN;
  /** W_est. */
  private renoEstimate = NaN;
  /** cwnd as the curve last left it. If anything else has changed it since, a new curve begins. */
  private onCurve = NaN;
  private beforeCut = { peak: NaN, prior: NaN };

  protected override get ownRules(): Rule[] {
    const friendly = this.connection.settings.algorithm.renoFriendly ? [RENO_FRIENDLY] : [];
    return [EPOCH, ...friendly, CONCAVE, CONVEX, ...peakRules(this.connection), DECREASE];
  }

  override observe(news: AckNews): void {
    super.observe(news);
    if (!news.windowWasFull) this.onResume();
  }

  override onResume(): void {
    this.elapsedAt = this.connection.clock.now;
  }

  override onCollapse(flight: number, again: boolean): void {
    super.onCollapse(flight, again);
    this.peak = this.onCurve = NaN;
  }

  /** RFC 9438 §4.9.2. The curve starts again from cwnd, towards the W_max of before. */
  override onUndo(cwnd: number, ssthresh: number): void {
    super.onUndo(cwnd, ssthresh);
    this.peak = this.beforeCut.peak;
    this.prior = this.beforeCut.prior;
    this.onCurve = NaN;
  }

  override inspect(): Reading[] {
    const curve = [
      reading('W_max', this.peak, 'window'),
      reading('K', this.k, 'time'),
      reading('t', this.elapsed, 'time'),
    ];
    return [...curve, reading('W_est', this.renoEstimate, 'window'), ...super.inspect()];
  }

  protected override avoid(news: AckNews): void {
    const { connection } = this;
    const { cwnd, mss, journal, clock } = connection;
    const { beta, c, renoFriendly } = connection.settings.algorithm;
    if (cwnd !== this.onCurve) this.beginEpoch();
    this.elapsed += clock.now - this.elapsedAt;
    this.elapsedAt = clock.now;
    const alpha = this.renoEstimate >= this.prior ? 1 : (3 * (1 - beta)) / (1 + beta);
    this.renoEstimate += (alpha * mss * news.acked) / cwnd;
    const curve = this.curveAt(this.elapsed) * mss;
    if (renoFriendly && curve < this.renoEstimate) {
      connection.cwnd = Math.max(cwnd, this.renoEstimate);
      journal?.note(RENO_FRIENDLY, alpha, this.renoEstimate, curve, cwnd, connection.cwnd);
    } else {
      const ahead = this.elapsed + (connection.srtt || 0);
      const curveAhead = this.curveAt(ahead);
      const target = Math.min(Math.max(curveAhead * mss, cwnd), STEEPEST * cwnd);
      connection.cwnd += (mss * (target - cwnd)) / cwnd;
      journal?.note(
        cwnd < this.peak ? CONCAVE : CONVEX,
        c,
        ahead,
        this.k,
        this.peak / mss,
        curveAhead,
        target,
        cwnd,
        mss,
        connection.cwnd,
      );
    }
    this.onCurve = connection.cwnd;
  }

  protected override decreased(window: number): number {
    return window * this.connection.settings.algorithm.beta;
  }

  protected override lowerThreshold(base: number): void {
    const { connection } = this;
    if (!connection.isRepairing) this.beforeCut = { peak: this.peak, prior: this.prior };
    // In recovery cwnd may be inflated, and is no measure of the path.
    this.prior = connection.recovering ? Math.min(base, connection.ssthresh) : connection.cwnd;
    this.peak = nextPeak(connection, this.prior, this.peak);
    this.onCurve = NaN;
    connection.ssthresh = Math.max(this.decreased(base), 2 * connection.mss);
    connection.journal?.note(DECREASE, connection.settings.algorithm.beta, base, connection.mss, connection.ssthresh);
  }

  /** W_cubic, in segments: figure 1 of RFC 9438. */
  private curveAt(t: number): number {
    const { settings, mss } = this.connection;
    const offset = t - this.k;
    return settings.algorithm.c * offset * offset * offset + this.peak / mss;
  }

  private beginEpoch(): void {
    const { cwnd, mss, settings, journal, clock } = this.connection;
    if (Number.isNaN(this.peak)) this.peak = cwnd;
    if (Number.isNaN(this.prior)) this.prior = cwnd;
    this.k = Math.cbrt((this.peak - cwnd) / mss / settings.algorithm.c);
    this.elapsed = 0;
    this.elapsedAt = clock.now;
    this.renoEstimate = cwnd;
    journal?.note(EPOCH, this.peak / mss, cwnd / mss, settings.algorithm.c, this.k);
  }
}
