import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import { DropTail, QUEUE_FULL } from './drop-tail';
import { Flag, type Packet } from '../packet';

const SET_BIT = defineRule({
  id: 'decbit-mark',
  on: 'network',
  code: 'if the queue has averaged 1 or more over this busy cycle and the last: set the congestion bit',
  source: 'RFC 1254 §3.3',
  say: (average) =>
    sentence`Over the last cycle of busy and idle time and this one, the gateway has held ${average} packets on average.`,
});

/** The DEC scheme's gateway. Its average counts the packet being sent, and runs between regeneration points. */
export class DecbitGateway extends DropTail {
  override readonly rules: Rule[] = [SET_BIT, QUEUE_FULL];
  /** Packets held times time, from the start of the run up to `countedUntil`. */
  private area = 0;
  private countedUntil = 0;
  private sendingUntil = 0;
  private cycleStart = NaN;
  private cycleArea = 0;
  private lastCycleStart = NaN;
  private lastCycleArea = 0;
  private average = 0;

  override offer(packet: Packet, busy: boolean): void {
    const { world } = this.port;
    const { now } = world.clock;
    this.countUntil(now);
    if (!busy) {
      this.lastCycleStart = Number.isNaN(this.cycleStart) ? now : this.cycleStart;
      this.lastCycleArea = this.cycleArea;
      this.cycleStart = now;
      this.cycleArea = this.area;
    }
    this.average = now > this.lastCycleStart ? (this.area - this.lastCycleArea) / (now - this.lastCycleStart) : 0;
    const isData = packet.length > 0 && !(packet.flags & Flag.Ack);
    // A link that is always busy with no packet waiting averages exactly 1, which rounding must not hide.
    if (isData && this.average >= 1 - 1e-9 && (!busy || this.hasRoomFor(packet))) {
      world.journal?.note(SET_BIT, this.average);
      this.port.mark(packet, Flag.DecBit);
    }
    super.offer(packet, busy);
  }

  override take(): Packet | null {
    this.countUntil(this.port.freeAt);
    const packet = super.take()!;
    this.sendingUntil = this.port.finishOf(packet.size);
    return packet;
  }

  override evict(): Packet {
    this.countUntil(this.port.world.clock.now);
    return super.evict();
  }

  override inspect(): Reading[] {
    return [reading('average', this.average, 'count')];
  }

  private countUntil(time: number): void {
    if (time <= this.countedUntil) return;
    this.area +=
      this.length * (time - this.countedUntil) + Math.max(0, Math.min(time, this.sendingUntil) - this.countedUntil);
    this.countedUntil = time;
  }
}
