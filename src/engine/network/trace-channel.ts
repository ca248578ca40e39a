import { CHANCE_BYTES, chancesThrough, timeOfChance } from '../../scenario/files/link-trace';
import type { LinkTrace, Period } from '../../scenario/model';
import type { LinkLoad } from '../measure/link-meter';
import { overlap } from '../measure/period';
import type { Packet } from './packet';
import { QueuedChannel } from './queued-channel';

/**
 * A link that can send only at the chances of a trace. Their bytes are counted as one stream, so a packet can span
 * chances and a chance can carry several packets. `freeAt` is the time of the chance that holds the next byte.
 */
export class TraceChannel extends QueuedChannel {
  private readonly trace: LinkTrace = this.settings.trace!;
  /** The stream's bytes so far: used, or lost because nothing waited. */
  private position = 0;
  /** When the last packet that was taken has left. */
  private sendingUntil = 0;
  /** The measured period as a stretch of the stream, and how much of it was used. */
  private readonly measured: Period = {
    from: this.offeredBy(this.world.measure.from),
    to: this.offeredBy(this.world.measure.to),
  };
  private used = 0;

  override finishOf(size: number): number {
    return this.timeOfByte(this.position + Math.max(size - 1, 0));
  }

  override backlog(): number {
    const { now } = this.clock;
    return Math.max(0, this.timeOfByte(Math.max(this.position, this.offeredBy(now)) + this.queue.bytes) - now);
  }

  override load(): LinkLoad {
    const { measured } = this;
    const soFar = this.offeredBy(this.clock.now);
    const offered = overlap(measured, 0, soFar);
    // The packet being sent has been counted whole.
    const used = this.used - overlap(measured, soFar, this.position);
    return { ...super.load(), utilization: offered > 0 ? used / offered : 0 };
  }

  /** Even on an idle link a packet waits, in the queue, for the next chance. As in Mahimahi, one at this very moment is gone. */
  protected override join(packet: Packet): void {
    const { queue } = this;
    const { now } = this.clock;
    const busy = queue.length > 0 || this.sendingUntil > now + this.slack;
    if (queue.length === 0) this.moveTo(Math.max(this.position, this.offeredBy(now)));
    queue.offer(packet, busy);
    this.longestQueue = Math.max(this.longestQueue, queue.length);
    this.awaitDeparture();
  }

  protected override transmit(packet: Packet): number {
    const end = this.position + packet.size;
    this.used += overlap(this.measured, this.position, end);
    this.freeAt = this.sendingUntil = this.finishOf(packet.size);
    const arrival = this.propagate(packet);
    this.moveTo(end);
    return arrival;
  }

  private moveTo(position: number): void {
    this.position = position;
    this.freeAt = this.timeOfByte(position);
  }

  private timeOfByte(byte: number): number {
    return timeOfChance(this.trace, Math.floor(byte / CHANCE_BYTES));
  }

  private offeredBy(time: number): number {
    return time === Infinity ? Infinity : chancesThrough(this.trace, time) * CHANCE_BYTES;
  }
}
