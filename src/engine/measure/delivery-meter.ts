import type { Period } from '../../scenario/model';

interface ByteRange {
  left: number;
  right: number;
}

/** What has reached a receiver: all below `next`, and some ranges beyond a hole. */
export interface Received {
  readonly next: number;
  readonly reassembly: { all(): ByteRange[] };
}

/**
 * How much of what a TCP flow delivered belongs to the measured period: a byte counts when it first reached the
 * receiver. Counted at its ACK, all that had waited behind a hole would fall on one moment, and a short period could
 * show more than the link carries.
 */
export class DeliveryMeter {
  /** Call `passEdges` before the receiver takes anything that arrives after this. */
  nextEdge: number;
  /** What had been received at the start of the period, and then at its end. */
  private readonly atEdges: ByteRange[][] = [];

  constructor(
    private readonly period: Period,
    private readonly receiver: Received,
    private readonly narrowest: { readonly rate: number },
  ) {
    this.nextEdge = period.from;
  }

  /** A packet that was on the link since before the period is left out, or a short one could show more than the link's rate. */
  passEdges(now: number, size: number): void {
    const onLink = (size * 8) / this.narrowest.rate;
    const { next, reassembly } = this.receiver;
    while (now - (this.atEdges.length === 0 ? onLink : 0) > this.nextEdge) {
      this.atEdges.push([{ left: 0, right: next }, ...reassembly.all().map(({ left, right }) => ({ left, right }))]);
      this.nextEdge = this.atEdges.length === 1 ? this.period.to : Infinity;
    }
  }

  /** The part of the first `delivered` bytes that arrived in the period. */
  partOf(delivered: number): number {
    const arrivedBy = (edge: number): number =>
      this.atEdges
        .at(edge)
        ?.reduce((sum, { left, right }) => sum + Math.max(0, Math.min(right, delivered) - left), 0) ?? delivered;
    return arrivedBy(1) - arrivedBy(0);
  }
}
