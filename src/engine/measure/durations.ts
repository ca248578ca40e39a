import { holdReals } from '../core/real';

/** Anything shorter is rounding, and counts as 0. This also bounds the number of buckets. */
const SHORTEST = 1e-10;

/**
 * A float's exponent and the first 6 of its 23 bits of fraction name its bucket, which costs far less than a logarithm.
 * Each doubling then has 64 buckets, and the middle of one is within 1/128 of all that is in it.
 */
const DROPPED_BITS = 17;
const BUCKETS_PER_DOUBLING = 64;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

function floatOf(bits: number): number {
  asBits[0] = bits;
  return asFloat[0];
}

const middleOf = (bucket: number): number => floatOf((bucket << DROPPED_BITS) + (1 << (DROPPED_BITS - 1)));

/** The mean and the percentiles of any number of durations. Its memory depends on their range alone. */
export class Durations {
  private sum = 0;
  private least = Infinity;
  private most = 0;
  private zeros = 0;
  /** The counts of the buckets from `firstBucket` on. */
  private counts = new Float64Array(0);
  private firstBucket = 0;
  /** Most durations are much like the last. One from `low` to `high` is in `bucket` too, and sets no record. */
  private low = Infinity;
  private high = 0;
  private bucket = 0;
  /** Those that `counts` does not have yet. */
  private uncounted = 0;

  constructor() {
    holdReals(this, 'sum', 'most', 'high');
  }

  get mean(): number | null {
    const count = this.countAll();
    return count > 0 ? this.sum / count : null;
  }

  add(seconds: number): void {
    if (seconds < SHORTEST) return void this.zeros++;
    if (seconds < this.low || seconds > this.high) this.moveTo(seconds);
    this.sum += seconds;
    this.uncounted++;
  }

  /** The least duration that this percentage of them do not exceed, to within 1%. */
  percentile(percent: number): number | null {
    const all = this.countAll();
    if (all === 0) return null;
    const rank = Math.ceil((percent * all) / 100);
    if (rank <= this.zeros) return 0;
    if (rank === all) return this.most;
    let seen = this.zeros;
    const place = this.counts.findIndex((count) => (seen += count) >= rank);
    return Math.min(this.most, Math.max(this.least, middleOf(this.firstBucket + place)));
  }

  private countAll(): number {
    this.settle();
    return this.counts.reduce((all, count) => all + count, this.zeros);
  }

  private settle(): void {
    if (this.uncounted > 0) this.counts[this.bucket - this.firstBucket] += this.uncounted;
    this.uncounted = 0;
  }

  private moveTo(seconds: number): void {
    this.settle();
    if (seconds < this.least) this.least = seconds;
    if (seconds > this.most) this.most = seconds;
    asFloat[0] = seconds;
    const bucket = (this.bucket = asBits[0] >> DROPPED_BITS);
    const low = floatOf(bucket << DROPPED_BITS);
    const high = floatOf(((bucket + 1) << DROPPED_BITS) - 1);
    this.low = low > this.least ? low : this.least;
    this.high = high < this.most ? high : this.most;
    if (bucket < this.firstBucket || bucket >= this.firstBucket + this.counts.length) this.widenTo(bucket);
  }

  /** By whole doublings, so that it is seldom needed. */
  private widenTo(bucket: number): void {
    const { counts } = this;
    const start = bucket - (bucket % BUCKETS_PER_DOUBLING);
    const oldFirst = counts.length > 0 ? this.firstBucket : start;
    this.firstBucket = Math.min(oldFirst, start);
    this.counts = new Float64Array(Math.max(oldFirst + counts.length, start + BUCKETS_PER_DOUBLING) - this.firstBucket);
    this.counts.set(counts, oldFirst - this.firstBucket);
  }
}
