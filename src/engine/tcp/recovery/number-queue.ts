import { doubled } from '../../core/ring';

/** A first-in, first-out ring of whole numbers. */
export class NumberQueue {
  private ring = new Int32Array(4);
  private start = 0;
  length = 0;

  at(position: number): number {
    return this.ring[(this.start + position) & (this.ring.length - 1)];
  }

  push(value: number): void {
    if (this.length === this.ring.length) this.ring = doubled(this.ring);
    this.ring[(this.start + this.length++) & (this.ring.length - 1)] = value;
  }

  remove(count: number): void {
    this.start = (this.start + count) & (this.ring.length - 1);
    this.length -= count;
  }
}
