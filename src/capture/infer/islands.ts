import { firstPassing } from './numbers';

/** The ranges that a receiver has reported, above all that it has acknowledged. */
export class Islands {
  /** Left and right edges by turns, in order. */
  private readonly edges: number[] = [];

  constructor(private readonly onNew: (from: number, to: number) => void) {}

  get isEmpty(): boolean {
    return this.edges.length === 0;
  }

  /** Tells of each part of the range that is new. */
  add(from: number, to: number): void {
    const { edges } = this;
    const first = 2 * firstPassing(0, edges.length / 2, (island) => edges[2 * island + 1] >= from);
    if (edges[first] <= from && edges[first + 1] >= to) return;
    const end = this.fill(first, from, to);
    if (end === first) edges.splice(first, 0, from, to);
    else edges.splice(first, end - first, Math.min(from, edges[first]), Math.max(to, edges[end - 1]));
  }

  /** The same for a cumulative ACK, which takes the range away. */
  advance(from: number, to: number): void {
    const { edges } = this;
    if (edges.length === 0) return this.onNew(from, to);
    const end = this.fill(0, from, to);
    if (end > 0 && edges[end - 1] > to) edges.splice(0, end - 1, to);
    else edges.splice(0, end);
  }

  /** Gives the place after the last island that the range touches. */
  private fill(first: number, from: number, to: number): number {
    const { edges } = this;
    let place = first;
    for (; place < edges.length && edges[place] <= to; place += 2) {
      if (edges[place] > from) this.onNew(from, edges[place]);
      from = Math.max(from, edges[place + 1]);
    }
    if (from < to) this.onNew(from, to);
    return place;
  }
}
