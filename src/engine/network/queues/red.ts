import { formatShare, plural, sentence } from '../../../units/format';
import { Chance } from '../../core/chance';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import { DropTail, QUEUE_FULL } from './drop-tail';
import type { Packet } from '../packet';

const SOURCE = 'Floyd and Jacobson 1993; RFC 2309 §3';

const EARLY = defineRule({
  id: 'red-early',
  on: 'network',
  code: 'if the average queue is above min: signal, with a chance that grows with it',
  source: SOURCE,
  say: (average, min, base, unharmed, chance) =>
    sentence`RED’s average queue is ${average} packets, above its minimum of ${min}. That gives p = ${formatShare(base)}, and after ${plural(unharmed, 'packet')} unharmed the chance was ${formatShare(chance)}.`,
});

const FORCED = defineRule({
  id: 'red-forced',
  on: 'network',
  code: 'if the average queue has reached max (twice that, if gentle): drop',
  source: SOURCE,
  say: (average, limit) =>
    sentence`RED’s average queue is ${average} packets, and from ${limit} on it drops every arrival.`,
});

/** Random early detection. */
export class Red extends DropTail {
  override readonly rules: Rule[] = [EARLY, FORCED, QUEUE_FULL];
  private average = 0;
  /** The paper's count: 0 at a signal, and -1 while the average is below `min`. */
  private count = -1;
  /** Packets let through since the last signal, or since the average reached `min`. */
  private unharmed = 0;
  /** The size of the latest packet that had one. With `header: 0`, a SYN or an ACK has none. */
  private usualSize = 1;
  /** When the link goes idle; once idle, up to when the average has decayed. */
  private idleFrom = 0;
  private readonly chance = new Chance(this.port.world.seed, `${this.port.name}/red`);

  override offer(packet: Packet, busy: boolean): void {
    this.updateAverage(packet, busy);
    if ((busy && !this.hasRoomFor(packet)) || this.admits(packet)) super.offer(packet, busy);
  }

  override take(): Packet | null {
    const packet = super.take()!;
    this.idleFrom = this.port.finishOf(packet.size);
    return packet;
  }

  override inspect(): Reading[] {
    return [reading('average', this.average, 'count')];
  }

  /** While the link is idle, the average decays as if packets of the usual size had found an empty queue. */
  private updateAverage(packet: Packet, busy: boolean): void {
    const { weight } = this.settings;
    const { now } = this.port.world.clock;
    if (packet.size > 0) this.usualSize = packet.size;
    if (busy) {
      this.average += weight * (this.length - this.average);
    } else {
      this.average *= (1 - weight) ** ((Math.max(0, now - this.idleFrom) * this.port.rate) / (this.usualSize * 8));
      this.idleFrom = now;
    }
  }

  private admits(packet: Packet): boolean {
    const { average, port } = this;
    const { min, max, maxP, gentle } = this.settings;
    const limit = gentle ? 2 * max : max;
    if (average < min) {
      this.count = -1;
      this.unharmed = 0;
      return true;
    }
    if (average >= limit) {
      this.count = this.unharmed = 0;
      port.world.journal?.note(FORCED, average, limit);
      port.drop(packet);
      return false;
    }
    const base = average < max ? (maxP * (average - min)) / (max - min) : maxP + ((1 - maxP) * (average - max)) / max;
    const count = ++this.count;
    // Rising with the count, the chance spreads the signals evenly.
    const chance = (count + 1) * base >= 1 ? 1 : base / (1 - count * base);
    if (this.chance.next() >= chance) {
      this.unharmed++;
      return true;
    }
    port.world.journal?.note(EARLY, average, min, base, this.unharmed, chance);
    this.count = this.unharmed = 0;
    return port.signal(packet);
  }
}
