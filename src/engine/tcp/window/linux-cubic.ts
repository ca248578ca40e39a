import { formatTime as time, plural, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { DECREASE } from './cubic';
import { nextPeak, peakRules } from './peak';
import { StandardWindow } from './standard';

const SOURCE = 'RFC 9438 §4.2, counted as in Linux';

const EPOCH = defineRule({
  id: 'cubic-segments-epoch',
  on: 'ack',
  code: 'when avoidance begins: t = 0; K = ∛((W_max − cwnd) / C), or 0 from W_max on; W_est = cwnd',
  source: SOURCE,
  minor: true,
  say: (origin, window, c, k) =>
    sentence`A new curve begins, in segments: K = ∛((${origin} − ${window}) / ${c}) = ${time(k)}.`,
});

const step = (needed: number, before: number, cwnd: number): string =>
  sentence`a segment for every ${needed} delivered: cwnd = ${before} + ${cwnd - before} = ${cwnd} B.`;

const CURVE = defineRule({
  id: 'cubic-segments',
  on: 'ack',
  code: 'target = C (t + least RTT − K)³ + W_max; add a segment for every cwnd / (target − cwnd) delivered, 2 at least',
  source: SOURCE,
  say: (c, ahead, k, origin, target, needed, before, cwnd) =>
    sentence`One RTT ahead the curve is at ${c} × (${ahead} − ${k})³ + ${origin}, or ${plural(target, 'whole segment')}. That takes ${step(needed, before, cwnd)}`,
});

const FIRST = defineRule({
  id: 'cubic-segments-first',
  on: 'ack',
  code: '… with no W_max yet: at least 5% a round trip',
  source: 'as in Linux',
  say: (needed, before, cwnd) =>
    `With no loss to aim at, CUBIC grows by 5% a round trip, ${step(needed, before, cwnd)}`,
});

const RENO_FRIENDLY = defineRule({
  id: 'cubic-segments-reno-friendly',
  on: 'ack',
  code: '… and fast enough to reach W_est, which keeps up with Reno',
  source: 'RFC 9438 §4.3, counted as in Linux',
  say: (estimate, needed, before, cwnd) =>
    sentence`To keep up with Reno, CUBIC aims above its curve, at W_est = ${estimate} segments. That takes ${step(needed, before, cwnd)}`,
});

/** While cwnd stands still, the curve is looked at this often. */
const REVIEW_TIME = 1 / 32;

// Segments to be delivered for each one that is added.
const FIRST_PACE = 20;
const FASTEST_PACE = 2;
const PLATEAU_WINDOWS = 100;

/** CUBIC as Linux counts it: in whole segments, with a pace that it takes from the curve now and then. */
export class LinuxCubicWindow extends StandardWindow {
  /** W_max, in bytes. NaN at the start and after a timeout. */
  private peak = NaN;
  private leastRtt = Infinity;
  /** When the curve began; NaN until it does. */
  private epoch = NaN;
  private k = NaN;
  // In segments: the curve's plateau, its value when last looked at, and W_est.
  private origin = NaN;
  private target = NaN;
  private renoEstimate = NaN;
  private renoCounted = 0;
  private ahead = NaN;
  private needed = NaN;
  /** The rule that set `needed`. */
  private reason: 'curve' | 'first' | 'reno' = 'curve';
  private reviewedAt = NaN;
  private reviewedWindow = NaN;

  protected override get ownRules(): Rule[] {
    const friendly = this.connection.settings.algorithm.renoFriendly ? [RENO_FRIENDLY] : [];
    return [EPOCH, CURVE, FIRST, ...friendly, ...peakRules(this.connection), DECREASE];
  }

  override observe(news: AckNews): void {
    super.observe(news);
    if (news.rtt < this.leastRtt) this.leastRtt = news.rtt;
  }

  /** The curve stands still through a silence. */
  override onResume(): void {
    const { clock, lastSendAt } = this.connection;
    this.epoch = Math.min(this.epoch + clock.now - lastSendAt, clock.now);
  }

  override onCollapse(flight: number, again: boolean): void {
    super.onCollapse(flight, again);
    this.peak = this.epoch = NaN;
    this.leastRtt = Infinity;
  }

  override inspect(): Reading[] {
    const { clock, mss } = this.connection;
    return [
      reading('W_max', this.peak, 'window'),
      reading('K', this.k, 'time'),
      reading('t', clock.now - this.epoch, 'time'),
      reading('W_est', this.renoEstimate * mss, 'window'),
      reading('segments_counted', this.counted, 'count'),
      reading('segments_needed', this.needed, 'count'),
      ...super.inspect(),
    ];
  }

  protected override avoid(news: AckNews): void {
    const { cwnd, mss, clock, journal } = this.connection;
    const window = Math.max(Math.floor(cwnd / mss), 1);
    const isNew = Number.isNaN(this.epoch);
    if (isNew) this.beginEpoch(window);
    this.renoCounted += news.segments;
    if (isNew || window !== this.reviewedWindow || clock.now - this.reviewedAt > REVIEW_TIME) this.review(window);
    if (this.addSegmentEvery(this.needed, news.segments) && journal !== null) this.noteGrowth(cwnd);
  }

  protected override decreased(window: number): number {
    return window * this.connection.settings.algorithm.beta;
  }

  protected override lowerThreshold(base: number): void {
    const { connection } = this;
    this.peak = connection.whole(nextPeak(connection, connection.recovering ? base : connection.cwnd, this.peak));
    this.epoch = NaN;
    connection.ssthresh = Math.max(this.decreased(base), 2 * connection.mss);
    connection.journal?.note(DECREASE, connection.settings.algorithm.beta, base, connection.mss, connection.ssthresh);
  }

  private beginEpoch(window: number): void {
    const { mss, settings, journal, clock } = this.connection;
    this.epoch = clock.now;
    this.origin = this.peak / mss > window ? this.peak / mss : window;
    this.k = Math.cbrt((this.origin - window) / settings.algorithm.c);
    this.renoEstimate = window;
    this.renoCounted = 0;
    journal?.note(EPOCH, this.origin, window, settings.algorithm.c, this.k);
  }

  private review(window: number): void {
    const { clock, settings } = this.connection;
    this.reviewedAt = clock.now;
    this.reviewedWindow = window;
    this.ahead = clock.now - this.epoch + (this.leastRtt < Infinity ? this.leastRtt : 0);
    const offset = this.ahead - this.k;
    this.target = this.origin + Math.trunc(settings.algorithm.c * offset * offset * offset);
    this.needed = this.target > window ? Math.floor(window / (this.target - window)) : PLATEAU_WINDOWS * window;
    this.reason = 'curve';
    if (Number.isNaN(this.peak) && this.needed > FIRST_PACE) {
      this.needed = FIRST_PACE;
      this.reason = 'first';
    }
    if (settings.algorithm.renoFriendly) this.keepUpWithReno(window);
    this.needed = Math.max(this.needed, FASTEST_PACE);
  }

  private keepUpWithReno(window: number): void {
    const { beta } = this.connection.settings.algorithm;
    // 1 / α of RFC 9438 §4.3, in eighths.
    const eighths = Math.floor((8 * (1 + beta)) / (3 * (1 - beta)));
    const perSegment = Math.max(Math.floor((window * eighths) / 8), 1);
    for (; this.renoCounted > perSegment; this.renoCounted -= perSegment) this.renoEstimate++;
    const needed = Math.floor(window / (this.renoEstimate - window));
    if (this.renoEstimate <= window || needed >= this.needed) return;
    this.needed = needed;
    this.reason = 'reno';
  }

  private noteGrowth(before: number): void {
    const { cwnd, settings, journal } = this.connection;
    const { reason, needed } = this;
    if (reason === 'first') journal?.note(FIRST, needed, before, cwnd);
    else if (reason === 'reno') journal?.note(RENO_FRIENDLY, this.renoEstimate, needed, before, cwnd);
    else journal?.note(CURVE, settings.algorithm.c, this.ahead, this.k, this.origin, this.target, needed, before, cwnd);
  }
}
