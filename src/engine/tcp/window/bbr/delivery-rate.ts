import type { Connection, SegmentWatcher } from '../../connection';
import { doubled } from '../../../core/ring';

/** What is noted of the connection as each segment is sent. */
enum Field {
  /** NaN once the segment has been counted as delivered. */
  Delivered,
  DeliveredAt,
  FirstSentAt,
  AppLimited,
  Length,
  Count,
}

/** Measures how fast data gets through: draft-cheng-iccrg-delivery-rate-estimation-00. */
export class DeliveryRate implements SegmentWatcher {
  /** Bytes delivered so far, SACKed ones included. */
  delivered = 0;
  /** The sample of the latest ACK, in bytes a second; NaN if it gave none. */
  rate = NaN;
  /** Bytes that the latest ACK was the first to report. */
  newlyDelivered = 0;
  /** `delivered` when the newest segment of that ACK was sent; NaN if it reported nothing. */
  priorDelivered = NaN;
  isAppLimited = false;
  /** Samples count as limited by the application until this much is delivered; NaN if they do not. */
  private limitedUntil = NaN;
  private deliveredAt = NaN;
  private firstSentAt = NaN;
  private counted = 0;
  private interval = NaN;
  private newestSentAt = -Infinity;
  private newestPrior = NaN;
  private fields = Array.from({ length: Field.Count }, () => new Float64Array(16));

  constructor(private readonly connection: Connection) {}

  get isLimitedNow(): boolean {
    return !Number.isNaN(this.limitedUntil);
  }

  markAppLimited(): void {
    this.limitedUntil = this.delivered + this.connection.pipe;
  }

  /** The test of §3.4, once an ACK has set the window. */
  checkAppLimited(): void {
    const { unsent, mss, pipe, cwnd } = this.connection;
    if (unsent < mss && pipe < cwnd) this.markAppLimited();
  }

  onSegmentSent(segment: number): void {
    const { segments, clock } = this.connection;
    while (this.fields[0].length <= segments.mask) this.fields = this.fields.map(doubled);
    const { fields } = this;
    const slot = segment & segments.mask;
    const length = this.connection.lengthOf(segment);
    if (segments.count === 1) this.deliveredAt = this.firstSentAt = clock.now;
    fields[Field.Delivered][slot] = this.delivered;
    fields[Field.DeliveredAt][slot] = this.deliveredAt;
    fields[Field.FirstSentAt][slot] = this.firstSentAt;
    fields[Field.AppLimited][slot] = Number(this.isLimitedNow);
    fields[Field.Length][slot] = length;
  }

  onSegmentDelivered(segment: number): void {
    const { fields } = this;
    const { segments, clock } = this.connection;
    const slot = segment & segments.mask;
    const prior = fields[Field.Delivered][slot];
    const sentAt = segments.sentAt(segment);
    if (Number.isNaN(prior)) return;
    fields[Field.Delivered][slot] = NaN;
    this.delivered += fields[Field.Length][slot];
    this.deliveredAt = clock.now;
    if (sentAt < this.newestSentAt) return;
    this.newestSentAt = this.firstSentAt = sentAt;
    this.newestPrior = prior;
    this.isAppLimited = fields[Field.AppLimited][slot] === 1;
    // The longer of the two, since data cannot be delivered faster than it was sent (§2.2.4).
    this.interval = Math.max(sentAt - fields[Field.FirstSentAt][slot], clock.now - fields[Field.DeliveredAt][slot]);
  }

  /** Makes the sample, once an ACK has reported all its segments. One over less than the least RTT is not trusted. */
  sample(leastRtt: number): void {
    this.newlyDelivered = this.delivered - this.counted;
    this.counted = this.delivered;
    this.priorDelivered = this.newestPrior;
    this.rate =
      this.interval > 0 && this.interval >= leastRtt - 1e-9 ? (this.delivered - this.newestPrior) / this.interval : NaN;
    if (this.delivered > this.limitedUntil) this.limitedUntil = NaN;
    this.newestSentAt = -Infinity;
    this.newestPrior = NaN;
  }
}
