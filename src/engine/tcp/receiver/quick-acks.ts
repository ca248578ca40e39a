import { reading, type Reading } from '../../core/reading';
import type { Packet } from '../../network/packet';
import type { Connection } from '../connection';

/** A receiver has only the handshake's sample R, and so an RTO of R + 4 × R / 2. */
const FIRST_RTO_FACTOR = 3;

/** Linux acknowledges each segment while the sender's window is likely to be small: at first, and after a timeout or a pause. */
export class QuickAcks {
  private left = 0;
  private lastArrival = NaN;
  /** A longer gap between segments means that the sender has started again. */
  private longestGap = NaN;

  constructor(
    private readonly connection: Connection,
    private readonly receiver: { readonly window: number },
  ) {}

  /** True if this segment is to be acknowledged at once. `opens`: the window has grown with it. */
  take(packet: Packet, isDuplicate: boolean, opens: boolean): boolean {
    const { now } = this.connection.clock;
    if (isDuplicate || !(now - this.lastArrival <= this.longestGap)) this.refill(packet, isDuplicate);
    this.lastArrival = now;
    // Linux grants that one by setting the count's lowest bit. The odd count decides how later segments pair up.
    if (opens) this.left |= 1;
    return opens || (this.left > 0 && this.left-- > 0);
  }

  inspect(): Reading[] {
    const left = Number.isNaN(this.lastArrival) ? this.connection.settings.quickAcks : this.left;
    return [reading('quick_acks_left', left, 'count')];
  }

  private refill(packet: Packet, isDuplicate: boolean): void {
    const { clock, settings, mss } = this.connection;
    if (Number.isNaN(this.longestGap)) {
      const rtt = clock.now - packet.echo;
      this.longestGap = Math.max(FIRST_RTO_FACTOR * rtt, rtt + settings.timer.margin, settings.timer.min);
    }
    const followsPause = Number.isNaN(this.lastArrival) || clock.now - this.lastArrival > this.longestGap;
    // Half a window of them brings the sender up to speed.
    const wanted = Math.min(settings.quickAcks, Math.floor(this.receiver.window / (2 * mss)) || 2);
    if (isDuplicate || followsPause) this.left = Math.max(this.left, wanted);
  }
}
