import { holdReals } from '../../core/real';

/** A run of bytes that has arrived beyond a hole. Islands are also linked from the latest changed to the stalest. */
export class Island {
  newer: Island | null = null;
  older: Island | null = null;
  left = NaN;
  right = NaN;

  constructor(left: number, right: number) {
    this.left = left;
    this.right = right;
  }
}

/** What the receiver holds out of order. */
export class Reassembly {
  /** The island that changed last: the first SACK block (RFC 2018 §4). */
  newest: Island | null = null;
  bytes = 0;
  /** One past the highest byte that has ever waited here. */
  highest = 0;
  /** In sequence order, from `start` on. Holes mostly fill from the front, where removing would shift the rest. */
  private islands: Island[] = [];
  private start = 0;

  constructor() {
    holdReals(this, 'bytes', 'highest');
  }

  all(): Island[] {
    return this.islands.slice(this.start);
  }

  /** Adds bytes beyond a hole. False if they were all there already. */
  add(left: number, right: number): boolean {
    const { islands } = this;
    const place = this.firstReaching(left);
    this.highest = Math.max(this.highest, right);
    if (place === islands.length || islands[place].left > right) {
      const island = new Island(left, right);
      if (place === islands.length) islands.push(island);
      else islands.splice(place, 0, island);
      this.makeNewest(island);
      this.bytes += right - left;
      return true;
    }
    const island = islands[place];
    const isNew = left < island.left || right > island.right;
    this.bytes -= island.right - island.left;
    island.left = Math.min(island.left, left);
    island.right = Math.max(island.right, right);
    while (place + 1 < islands.length && islands[place + 1].left <= island.right) {
      const [joined] = islands.splice(place + 1, 1);
      island.right = Math.max(island.right, joined.right);
      this.bytes -= joined.right - joined.left;
      this.unlink(joined);
    }
    this.bytes += island.right - island.left;
    if (island !== this.newest) {
      this.unlink(island);
      this.makeNewest(island);
    }
    return isNew;
  }

  /** All below `next` has arrived. Takes out the islands that this joins up, and gives the new `next`. */
  advance(next: number): number {
    const { islands } = this;
    for (; this.start < islands.length && islands[this.start].left <= next; this.start++) {
      const island = islands[this.start];
      next = Math.max(next, island.right);
      this.bytes -= island.right - island.left;
      this.unlink(island);
    }
    if (2 * this.start > islands.length) {
      this.islands = this.all();
      this.start = 0;
    }
    return next;
  }

  private firstReaching(seq: number): number {
    const { islands } = this;
    let low = this.start;
    let high = islands.length;
    if (high - low > 1 && islands[high - 2].right < seq) low = high - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (islands[middle].right >= seq) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private makeNewest(island: Island): void {
    island.newer = null;
    island.older = this.newest;
    if (this.newest !== null) this.newest.newer = island;
    this.newest = island;
  }

  private unlink({ newer, older }: Island): void {
    if (older !== null) older.newer = newer;
    if (newer !== null) newer.older = older;
    else this.newest = older;
  }
}
