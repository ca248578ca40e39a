/** A part of a sender that keeps something for each segment. */
export interface SegmentWatcher {
  onSegmentResent(segment: number): void;
  /** Once for each segment, when an ACK or a SACK block first covers it. */
  onSegmentDelivered(segment: number): void;
}

/** Those parts. Each has a field and a call of its own, which V8 compiles far better than a loop over a list. */
export class Watchers {
  /** The only one that has to hear of first transmissions. */
  deliveryRate: (SegmentWatcher & { onSegmentSent(segment: number): void }) | null = null;
  undo: SegmentWatcher | null = null;
  rack: SegmentWatcher | null = null;

  get isEmpty(): boolean {
    return this.deliveryRate === null && this.undo === null && this.rack === null;
  }

  onSent(segment: number): void {
    if (this.deliveryRate !== null) this.deliveryRate.onSegmentSent(segment);
  }

  onResent(segment: number): void {
    this.deliveryRate?.onSegmentResent(segment);
    this.undo?.onSegmentResent(segment);
    this.rack?.onSegmentResent(segment);
  }

  onDelivered(segment: number): void {
    if (this.deliveryRate !== null) this.deliveryRate.onSegmentDelivered(segment);
    if (this.undo !== null) this.undo.onSegmentDelivered(segment);
    if (this.rack !== null) this.rack.onSegmentDelivered(segment);
  }
}
