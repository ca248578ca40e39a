import { doubled } from '../core/ring';

export enum Mark {
  Sacked = 1,
  /** Judged lost by SACK-based recovery. */
  Lost = 2,
  /** A retransmission of it is thought to be in the network. */
  Resent = 4,
}

const INITIAL_CAPACITY = 16;

/** What is kept of each segment. */
enum Field {
  End,
  SentAt,
  /** Its `Mark` bits, and `Fate.AnotherCopy` for each retransmission. */
  Fate,
  Count,
}

enum Fate {
  MarkBits = 3,
  Marks = 7,
  AnotherCopy = 8,
}

/** The segments that are sent and not yet cumulatively acknowledged: a ring indexed by `segment & mask`. */
export class Segments {
  first = 1;
  /** The highest segment ever sent. */
  last = 0;
  mask = INITIAL_CAPACITY - 1;
  /** A segment's fields lie side by side, since with many flows each array that is touched is a miss in the cache. */
  private fields = new Float64Array(INITIAL_CAPACITY * Field.Count);
  /** For a SACKed segment, a later one such that all between are SACKed too. */
  private skip = new Int32Array(INITIAL_CAPACITY);

  get count(): number {
    return this.last - this.first + 1;
  }

  /** Takes in a segment as it is first sent, and gives its number. */
  add(end: number, now: number): number {
    const segment = ++this.last;
    if (segment - this.first > this.mask) this.grow();
    const { fields } = this;
    const at = (segment & this.mask) * Field.Count;
    fields[at + Field.End] = end;
    fields[at + Field.SentAt] = now;
    fields[at + Field.Fate] = 0;
    return segment;
  }

  /** Takes in a retransmission, and gives the number of this copy. */
  addCopy(segment: number, now: number): number {
    const at = (segment & this.mask) * Field.Count;
    this.fields[at + Field.SentAt] = now;
    this.fields[at + Field.Fate] += Fate.AnotherCopy;
    return this.copiesOf(segment);
  }

  /** One past its last byte. */
  endOf(segment: number): number {
    return this.fields[(segment & this.mask) * Field.Count + Field.End];
  }

  /** The time of its latest transmission. */
  sentAt(segment: number): number {
    return this.fields[(segment & this.mask) * Field.Count + Field.SentAt];
  }

  /** Sent once, and neither SACKed nor judged lost. */
  isUneventful(segment: number): boolean {
    return this.fateOf(segment) === 0;
  }

  copiesOf(segment: number): number {
    return 1 + (this.fateOf(segment) >> Fate.MarkBits);
  }

  marksOf(segment: number): number {
    return this.fateOf(segment) & Fate.Marks;
  }

  has(segment: number, mark: Mark): boolean {
    return (this.marksOf(segment) & mark) !== 0;
  }

  setMarks(segment: number, marks: number): void {
    this.fields[(segment & this.mask) * Field.Count + Field.Fate] += marks - this.marksOf(segment);
  }

  markSacked(segment: number): void {
    this.setMarks(segment, Mark.Sacked);
    this.skip[segment & this.mask] = segment + 1;
  }

  /** The first segment that ends after byte `seq`, or `last + 1`. `guess` is tried before searching. */
  holding(seq: number, guess: number): number {
    let low = this.first;
    let high = this.last + 1;
    if (guess > low && guess <= high && this.endOf(guess - 1) === seq) return guess;
    while (low < high) {
      const middle = low + ((high - low) >> 1);
      if (this.endOf(middle) > seq) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The first segment from `segment` on that is not SACKed, or `last + 1`. Constant time, amortised. */
  nextHole(segment: number): number {
    const { skip, mask } = this;
    let hole = segment;
    while (hole <= this.last && this.has(hole, Mark.Sacked)) hole = skip[hole & mask];
    for (let passed = segment; passed < hole;) {
      const next = skip[passed & mask];
      skip[passed & mask] = hole;
      passed = next;
    }
    return hole;
  }

  private fateOf(segment: number): number {
    return this.fields[(segment & this.mask) * Field.Count + Field.Fate] | 0;
  }

  private grow(): void {
    this.fields = doubled(this.fields);
    this.skip = doubled(this.skip);
    this.mask = this.skip.length - 1;
  }
}
