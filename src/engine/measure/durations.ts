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

function middleOf(bucket: number): number {
  asBits[0] = (bucket << DROPPED_BITS) + (1 << (DROPPED_BITS - 1));
  return asFloat[0];
}

/** The mean and the percentiles of any number of durations. Its memory depends on their range alone. */
export class Durations {
  private count = 0;
  private sum = 0;
  private least = Infinity;
  private most = 0;
  private zeros = 0;
  /** The counts of the buckets from `firstBucket` on. */
  private counts = new Float64Array(0);
  private firstBucket = 0;
  private latest = 0;

  constructor() {
    holdReals(this, 'sum', 'most', 'latest');
  }

  get mean(): number | null {
    return this.count > 0 ? this.sum / this.count : null;
  }

  /** Tiny, so that V8 always inlines it: a number passed to a function that it has not inlined is put on the heap. */
  add(seconds: number): void {
    this.latest = seconds;
    this.countLatest();
  }

  /** The least duration that this percentage of them do not exceed, to within 1%. */
  percentile(percent: number): number | null {
    if (this.count === 0) return null;
    const rank = Math.ceil((percent * this.count) / 100);
    if (rank <= this.zeros) return 0;
    if (rank === this.count) return this.most;
    let seen = this.zeros;
    const place = this.counts.findIndex((count) => (seen += count) >= rank);
    return Math.min(this.most, Math.max(this.least, middleOf(this.firstBucket + place)));
  }

  private countLatest(): void {
    const seconds = this.latest;
    this.count++;
    if (seconds < SHORTEST) return void this.zeros++;
    this.sum += seconds;
    if (seconds < this.least) this.least = seconds;
    if (seconds > this.most) this.most = seconds;
    asFloat[0] = seconds;
    const bucket = asBits[0] >> DROPPED_BITS;
    if (bucket < this.firstBucket || bucket >= this.firstBucket + this.counts.length) this.widenTo(bucket);
    this.counts[bucket - this.firstBucket]++;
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
