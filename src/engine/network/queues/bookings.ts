import type { QueueLimit } from '../../../scenario/model';
import type { LinkMeter } from '../../measure/link-meter';
import type { Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { doubled } from '../../core/ring';
import type { Rule } from '../../trace/rules';
import type { QueueView } from '../channel';
import { QUEUE_FULL } from './drop-tail';
import { TIE } from '../tie';

/** What the ring holds for each packet. */
enum Field {
  Arrival,
  Turn,
  /** `bytesIn` once it was booked. */
  BytesIn,
  Stride = 4,
}

/** The queue of a `BookedChannel`. It holds no packets, only a ring of their turns. */
export class Bookings implements QueueView {
  readonly rules: Rule[] = [QUEUE_FULL];
  length = 0;
  /** That of the first packet that waits. */
  nextTurn = Infinity;
  /** All the bytes that have ever been booked, and those of them whose turn has come. */
  private bytesIn = 0;
  private bytesOut = 0;
  private tail = 0;
  private mask = Field.Stride - 1;
  private ring = new Float64Array(Field.Stride);

  constructor(
    readonly limit: QueueLimit,
    private readonly meter: LinkMeter | null,
  ) {
    holdReals(this, 'bytesIn', 'bytesOut');
  }

  get bytes(): number {
    return this.bytesIn - this.bytesOut;
  }

  /** Lets go of each packet whose turn has come. */
  catchUp(now: number): void {
    const { ring, mask, meter } = this;
    let slot = this.slotOf(0);
    let { length } = this;
    for (; length > 0 && ring[slot + Field.Turn] <= now + TIE; length--) {
      if (meter !== null) meter.onWaited(ring[slot + Field.Arrival], ring[slot + Field.Turn]);
      slot = (slot + Field.Stride) & mask;
    }
    if (length < this.length) this.bytesOut = ring[((slot - Field.Stride) & mask) + Field.BytesIn];
    this.length = length;
    this.nextTurn = length > 0 ? ring[slot + Field.Turn] : Infinity;
  }

  book(size: number, now: number, turn: number): void {
    if (this.length === 0) this.nextTurn = turn;
    if (Field.Stride * this.length++ > this.mask) this.grow();
    const { ring, tail } = this;
    ring[tail + Field.Arrival] = now;
    ring[tail + Field.Turn] = turn;
    ring[tail + Field.BytesIn] = this.bytesIn += size;
    this.tail = (tail + Field.Stride) & this.mask;
  }

  arrivals(): number[] {
    return Array.from({ length: this.length }, (_, place) => this.ring[this.slotOf(place) + Field.Arrival]);
  }

  inspect(): Reading[] {
    return [];
  }

  private slotOf(place: number): number {
    return (this.tail - Field.Stride * (this.length - place)) & this.mask;
  }

  private grow(): void {
    this.ring = doubled(this.ring);
    this.mask = this.ring.length - 1;
  }
}
