import type { Connection } from '../../connection';
import type { SegmentWatcher } from '../../watchers';
import { holdReals } from '../../../core/real';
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
  /** A ring, as that of `Segments`. */
  private fields = new Float64Array(Field.Count);

  constructor(private readonly connection: Connection) {
    connection.watchers.deliveryRate = this;
    holdReals(this, 'delivered', 'newlyDelivered', 'counted');
  }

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
    while (this.fields.length <= segments.mask * Field.Count) this.fields = doubled(this.fields);
    const { fields } = this;
    const at = (segment & segments.mask) * Field.Count;
    const length = this.connection.lengthOf(segment);
    if (segments.count === 1) this.deliveredAt = this.firstSentAt = clock.now;
    fields[at + Field.Delivered] = this.delivered;
    fields[at + Field.DeliveredAt] = this.deliveredAt;
    fields[at + Field.FirstSentAt] = this.firstSentAt;
    fields[at + Field.AppLimited] = this.isLimitedNow ? 1 : 0;
    fields[at + Field.Length] = length;
  }

  onSegmentResent(segment: number): void {
    this.onSegmentSent(segment);
  }

  onSegmentDelivered(segment: number): void {
    const { fields } = this;
    const { segments, clock } = this.connection;
    const at = (segment & segments.mask) * Field.Count;
    const prior = fields[at + Field.Delivered];
    const sentAt = segments.sentAt(segment);
    if (Number.isNaN(prior)) return;
    fields[at + Field.Delivered] = NaN;
    this.delivered += fields[at + Field.Length];
    this.deliveredAt = clock.now;
    if (sentAt < this.newestSentAt) return;
    this.newestSentAt = this.firstSentAt = sentAt;
    this.newestPrior = prior;
    this.isAppLimited = fields[at + Field.AppLimited] === 1;
    // The longer of the two, since data cannot be delivered faster than it was sent (§2.2.4).
    this.interval = Math.max(sentAt - fields[at + Field.FirstSentAt], clock.now - fields[at + Field.DeliveredAt]);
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
