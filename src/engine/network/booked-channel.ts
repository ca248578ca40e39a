import { Bookings } from './queues/bookings';
import { Channel, ORDERED_DROP } from './channel';
import { QUEUE_FULL } from './queues/drop-tail';
import { Flag, type Packet } from './packet';
import { TIE } from './tie';

/**
 * A drop-tail link that never changes. Nothing can happen to a packet once the queue has room for it, so its turn is
 * known as it arrives, and it is put on the wire at once for that time.
 */
export class BookedChannel extends Channel {
  readonly queue = new Bookings(this.settings.queue, this.meter);
  /** The scenario's drops happen beyond a flow's access link. */
  isAccess = false;
  /** A packet that arrives before this is delivered as soon as it is taken: see `allowLookAhead`. */
  deliversEarlyUntil = -Infinity;

  accept(packet: Packet): void {
    if (packet.flags & Flag.Doomed && !this.isAccess) return this.refuse(packet, ORDERED_DROP);
    const { clock } = this;
    const { now } = clock;
    if (this.freeAt > now + TIE) {
      const { queue } = this;
      // Until it catches up, the queue only seems longer than it is. That matters if it seems full, or to set a record.
      const needsLook = queue.length >= this.longestQueue || queue.bytes + packet.size > queue.limit.bytes;
      if (needsLook && !this.admits(packet)) return;
      queue.book(packet.size, now, this.freeAt);
    } else {
      if (this.freeAt < now) this.wake();
      if (this.meter !== null) this.meter.onTaken(now, this.freeAt);
    }
    const arrival = this.transmit(packet);
    if (arrival >= this.deliversEarlyUntil) return this.wire.push(packet, arrival);
    const { hops } = packet.route;
    clock.now = arrival;
    // Only a receiver comes next, and V8 compiles this call for it alone.
    if (this.faults === null) hops[hops.length - 1].accept(packet);
    else this.faults.onArrival(packet);
    clock.now = now;
  }

  waitingNow(): number {
    const { queue, clock } = this;
    if (queue.nextTurn <= clock.now + TIE) queue.catchUp(clock.now);
    return queue.length;
  }

  backlog(): number {
    return this.freeAt > this.clock.now ? this.freeAt - this.clock.now : 0;
  }

  /** Drops the packet if it finds no room. */
  private admits(packet: Packet): boolean {
    const { queue } = this;
    const waiting = this.waitingNow();
    if (waiting < queue.limit.packets && queue.bytes + packet.size <= queue.limit.bytes) {
      if (waiting >= this.longestQueue) this.longestQueue = waiting + 1;
      return true;
    }
    this.world.journal?.note(QUEUE_FULL, waiting, queue.bytes);
    this.drop(packet);
    return false;
  }
}
