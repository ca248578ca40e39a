import type { QueueLimit } from '../../../scenario/model';
import type { LinkMeter } from '../../measure/link-meter';
import type { Reading } from '../../core/reading';
import { holdReals } from '../../core/real';
import { doubled } from '../../core/ring';
import type { Rule } from '../../trace/rules';
import type { QueueView } from '../channel';
import { QUEUE_FULL } from './drop-tail';
import { TIE } from '../tie';

/** The queue of a `BookedChannel`. It holds no packets, only a ring of their turns. */
export class Bookings implements QueueView {
  readonly rules: Rule[] = [QUEUE_FULL];
  length = 0;
  /** All the bytes that have ever been booked, and those of them whose turn has come. */
  private bytesIn = 0;
  private bytesOut = 0;
  private tail = 0;
  private mask = 1;
  /** Two numbers for each packet: the time of its turn, and `bytesIn` once it was booked. */
  private ring = new Float64Array(2);
  /** When each arrived, at half its slot in the ring. */
  private arrivalTimes = new Float64Array(1);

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
    const { ring, mask, arrivalTimes, meter } = this;
    let slot = this.slotOf(0);
    let { length } = this;
    for (; length > 0 && ring[slot] <= now + TIE; length--) {
      meter?.onLeft(arrivalTimes[slot >> 1], ring[slot]);
      meter?.onTaken(arrivalTimes[slot >> 1], ring[slot]);
      slot = (slot + 2) & mask;
    }
    if (length < this.length) this.bytesOut = ring[(slot - 1) & mask];
    this.length = length;
  }

  book(size: number, now: number, turn: number): void {
    if (2 * this.length++ > this.mask) this.grow();
    const { ring, tail } = this;
    ring[tail] = turn;
    ring[tail + 1] = this.bytesIn += size;
    this.arrivalTimes[tail >> 1] = now;
    this.tail = (tail + 2) & this.mask;
  }

  arrivals(): number[] {
    return Array.from({ length: this.length }, (_, place) => this.arrivalTimes[this.slotOf(place) >> 1]);
  }

  inspect(): Reading[] {
    return [];
  }

  private slotOf(place: number): number {
    return (this.tail - 2 * (this.length - place)) & this.mask;
  }

  private grow(): void {
    this.ring = doubled(this.ring);
    this.arrivalTimes = doubled(this.arrivalTimes);
    this.mask = this.ring.length - 1;
  }
}
