import { plural, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import type { AckNews } from '../connection';
import { nextPeak, peakRules } from './peak';
import { StandardWindow } from './standard';

const SOURCE = 'Xu, Harfoush and Rhee 2004, as Linux has it';

const growthRule = (id: string, code: string, situation: (peak: number) => string): Rule =>
  defineRule({
    id,
    on: 'ack',
    code,
    source: SOURCE,
    say: (peak, segments, ratio, acks, before, cwnd) => {
      const count =
        ratio === 1
          ? ''
          : sentence` for every ${segments} delivered. It takes an ACK to cover ${ratio} segments, so that is one`;
      return sentence`${situation(peak)}, BIC adds a segment${count} for every ${plural(acks, 'ACK')}: cwnd = ${before} + ${cwnd - before} = ${cwnd} B.`;
    },
  });

const SMALL = growthRule(
  'bic-small',
  'in avoidance, up to 14 segments: a segment for as many ACKs as cwnd holds',
  () => 'In a small window',
);
const FIRST = growthRule(
  'bic-first',
  'with no W_max yet: a third of cwnd a round trip, up to 16 segments; at least 5%',
  () => 'With no loss to aim at',
);
const SEARCH = growthRule(
  'bic-search',
  'below W_max: a quarter of the way to it each round trip, 16 segments at most',
  (peak) => sentence`Searching for W_max (${peak} B)`,
);
const PROBE = growthRule(
  'bic-probe',
  'above W_max: a third of the distance from it each round trip, 16 segments at most',
  (peak) => sentence`Probing beyond W_max (${peak} B)`,
);

const DECREASE = defineRule({
  id: 'bic-decrease',
  on: 'loss',
  code: 'ssthresh = max(β × W, 2 × SMSS); β is ½ up to 14 segments',
  source: SOURCE,
  say: (beta, window, mss, ssthresh) => sentence`ssthresh = max(${beta} × ${window}, 2 × ${mss}) = ${ssthresh} B.`,
});

// In segments.
const SMALL_WINDOW = 14;
const LARGEST_STEP = 16;
const FIRST_PACE = 20;

/** The mean number of segments to an ACK is kept in sixteenths. */
const RATIO_SCALE = 16;

/** Segments to be delivered for each one that is added, at a distance from W_max: negative below it. */
function paceAt(window: number, distance: number, smoothPart: number): number {
  const step = distance >= 0 ? distance / 3 : Math.floor(-distance / 4);
  const isNear = distance >= 0 ? distance < 4 : step <= 1;
  return Math.floor(isNear ? (window * smoothPart) / 4 : window / Math.min(step, LARGEST_STEP) + 1e-9);
}

/** Binary increase: fast while far from the window of the last loss, slow near it. */
export class BicWindow extends StandardWindow {
  private peak = NaN;
  /** It starts at 2, and whole-number arithmetic holds it at 31/16 even when every segment is acknowledged. */
  private ackRatio = 2 * RATIO_SCALE;

  protected override get ownRules(): Rule[] {
    return [SMALL, FIRST, SEARCH, PROBE, ...peakRules(this.connection), DECREASE];
  }

  override onCollapse(flight: number, again: boolean): void {
    super.onCollapse(flight, again);
    this.peak = NaN;
    this.ackRatio = 2 * RATIO_SCALE;
  }

  override observe(news: AckNews): void {
    super.observe(news);
    const { isRepairing, departed } = this.connection;
    if (news.acked > 0 && !isRepairing && departed === 0)
      this.ackRatio += news.segments - Math.floor(this.ackRatio / RATIO_SCALE);
  }

  override inspect(): Reading[] {
    return [
      reading('W_max', this.peak, 'window'),
      reading('segments_per_ack', this.ackRatio / RATIO_SCALE, 'count'),
      reading('acks_counted', this.counted, 'count'),
      ...super.inspect(),
    ];
  }

  protected override avoid(): void {
    const { connection, peak } = this;
    const { cwnd, mss } = connection;
    const { smoothPart } = connection.settings.algorithm;
    const window = Math.floor(cwnd / mss);
    const rule = window <= SMALL_WINDOW ? SMALL : Number.isNaN(peak) ? FIRST : cwnd < peak ? SEARCH : PROBE;
    const segments =
      rule === SMALL
        ? window
        : rule === FIRST
          ? Math.min(paceAt(window, window, smoothPart), FIRST_PACE)
          : paceAt(window, window - Math.floor(peak / mss), smoothPart);
    const ratio = rule === SMALL ? 1 : Math.max(this.ackRatio / RATIO_SCALE, 1);
    const acks = Math.max(Math.floor(segments / ratio), 1);
    if (this.addSegmentEvery(acks, 1))
      connection.journal?.note(rule, peak, segments, ratio, acks, cwnd, connection.cwnd);
  }

  protected override decreased(window: number): number {
    return window * this.keptShare(window);
  }

  protected override lowerThreshold(base: number): void {
    const { connection } = this;
    // In recovery cwnd may be inflated, and is no measure of the path.
    const window = connection.recovering ? Math.min(base, connection.ssthresh) : connection.cwnd;
    this.peak = nextPeak(connection, window, this.peak);
    connection.ssthresh = Math.max(this.decreased(base), 2 * connection.mss);
    connection.journal?.note(DECREASE, this.keptShare(base), base, connection.mss, connection.ssthresh);
  }

  private keptShare(window: number): number {
    return window <= SMALL_WINDOW * this.connection.mss ? 0.5 : this.connection.settings.algorithm.beta;
  }
}
