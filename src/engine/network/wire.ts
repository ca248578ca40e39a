import type { Earliest } from '../core/earliest';
import { doubled } from '../core/ring';
import type { Packet } from './packet';

/** The packets on their way along a link, in the order in which they arrive: a ring. */
export class Wire {
  /** When the first packet arrives; Infinity if there is none. */
  nextArrival = Infinity;
  length = 0;
  private head = 0;
  private mask = 0;
  private packets = new Array<Packet>(1);
  private times = new Float64Array(1);
  private readonly entry: number;

  /** `arrivals` is told of each new `nextArrival`. */
  constructor(private readonly arrivals: Earliest | null) {
    this.entry = arrivals?.add() ?? 0;
  }

  push(packet: Packet, time: number): void {
    if (this.length > this.mask) this.grow();
    const slot = (this.head + this.length) & this.mask;
    this.packets[slot] = packet;
    this.times[slot] = time;
    if (this.length++ === 0) this.expect(time);
  }

  /** The wire must not be empty. */
  shift(): Packet {
    const packet = this.packets[this.head];
    this.head = (this.head + 1) & this.mask;
    this.expect(--this.length > 0 ? this.times[this.head] : Infinity);
    return packet;
  }

  *[Symbol.iterator](): Iterator<Packet> {
    for (let i = 0; i < this.length; i++) yield this.packets[(this.head + i) & this.mask];
  }

  private expect(time: number): void {
    this.nextArrival = time;
    if (this.arrivals !== null) this.report();
  }

  private report(): void {
    this.arrivals!.times[this.entry] = this.nextArrival;
    this.arrivals!.moved(this.entry);
  }

  private grow(): void {
    this.packets = this.packets.concat(this.packets);
    this.times = doubled(this.times);
    this.mask = this.times.length - 1;
  }
}
