import type { DisciplineSettings } from '../../../scenario/model';
import { formatTime as time, sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule } from '../../trace/rules';
import type { Port } from './drop-tail';
import type { Packet } from '../packet';

export const STANDING_QUEUE = defineRule({
  id: 'codel',
  on: 'network',
  code: 'if packets have waited above `target` for an `interval`: signal one, and the next after interval / √count',
  source: 'RFC 8289 §5.5, §5.6',
  say: (waited, target, interval, count, gap) =>
    sentence`It waited ${time(waited)}, and waits have stayed above ${time(target)} for over ${time(interval)}. CoDel’s count is ${count}, so the next signal is due in ${time(interval)} / √${count} = ${time(gap)}.`,
});

/** The packets that one CoDel watches. */
export interface CodelSource {
  /** Bytes still waiting. */
  readonly bytes: number;
  /** The oldest packet, its `time` still that of its arrival; null if there is none. */
  next(): Packet | null;
}

/** A new bout this soon after the last takes up that one's rate (RFC 8289 §5.5). */
const MEMORY_IN_INTERVALS = 16;

/** CoDel's state and control law, for one queue. */
export class CodelControl {
  private dropping = false;
  private count = 0;
  private lastCount = 0;
  private nextDue = -Infinity;
  /** When the wait will have been above target for an interval; NaN while it is below. */
  private aboveUntil = NaN;
  private largestPacket = 0;

  constructor(
    private readonly port: Port,
    private readonly settings: DisciplineSettings,
  ) {}

  /** The packet to send, once those before it that must be dropped have been. */
  take(source: CodelSource): Packet | null {
    const { interval } = this.settings;
    const { freeAt: now, slack } = this.port;
    let packet = source.next();
    if (!this.isDroppable(packet, source)) {
      this.dropping = false;
    } else if (!this.dropping) {
      const recent = this.count - this.lastCount;
      this.dropping = true;
      this.lastCount = this.count =
        recent > 1 && now + slack - this.nextDue < MEMORY_IN_INTERVALS * interval ? recent : 1;
      this.nextDue = now + this.gap();
      if (!this.signal(packet)) this.isDroppable((packet = source.next()), source);
    } else {
      while (this.dropping && now + slack >= this.nextDue) {
        this.count++;
        const goesOn = this.signal(packet!);
        if (!goesOn) this.dropping = this.isDroppable((packet = source.next()), source);
        // From when it was due, not from now, so that a late signal does not slow the rest.
        if (this.dropping) this.nextDue += this.gap();
        if (goesOn) break;
      }
    }
    return packet;
  }

  inspect(): Reading[] {
    return [
      reading('dropping', this.dropping ? 'yes' : 'no'),
      reading('count', this.count, 'count'),
      reading('drop_next', this.dropping ? this.nextDue : NaN, 'moment'),
    ];
  }

  private gap(): number {
    return this.settings.interval / Math.sqrt(this.count);
  }

  /** With a packet or less left behind it, the queue is as short as the link allows (RFC 8289 §5.6). */
  private isDroppable(packet: Packet | null, source: CodelSource): packet is Packet {
    const { freeAt: now, slack } = this.port;
    this.largestPacket = Math.max(this.largestPacket, packet?.size ?? 0);
    if (packet === null || now + slack - packet.time < this.settings.target || source.bytes <= this.largestPacket)
      this.aboveUntil = NaN;
    else if (Number.isNaN(this.aboveUntil)) this.aboveUntil = now + this.settings.interval;
    return now + slack >= this.aboveUntil;
  }

  private signal(packet: Packet): boolean {
    const { port, settings } = this;
    port.world.journal?.note(
      STANDING_QUEUE,
      port.freeAt - packet.time,
      settings.target,
      settings.interval,
      this.count,
      this.gap(),
    );
    return port.signal(packet);
  }
}
