import { sentence } from '../../../units/format';
import { Chance } from '../../core/chance';
import { defineRule, type Rule } from '../../trace/rules';
import { DropTail, QUEUE_FULL } from './drop-tail';
import type { Packet } from '../packet';

const VICTIM = defineRule({
  id: 'random-drop',
  on: 'network',
  code: 'if the queue is full: drop a waiting packet, picked at random',
  source: 'RFC 1254 §3.2.1',
  say: (place, waiting) => sentence`The queue is full, and of its ${waiting} packets the lot fell on number ${place}.`,
});

/** A full queue drops one of its packets at random, so that a flow loses in proportion to its share of it. */
export class RandomDrop extends DropTail {
  override readonly rules: Rule[] = [VICTIM, QUEUE_FULL];
  private readonly chance = new Chance(this.port.world.seed, `${this.port.name}/random-drop`);

  protected override overflow(packet: Packet): void {
    const { world } = this.port;
    if (this.limit.packets === 0 || packet.size > this.limit.bytes) return super.overflow(packet);
    while (!this.hasRoomFor(packet)) {
      const place = Math.floor(this.chance.next() * this.length);
      const victim = this.waiting.removeAt(place);
      world.journal?.note(VICTIM, place + 1, this.length);
      this.left(victim, world.clock.now);
      this.port.drop(victim);
    }
    this.offer(packet, true);
  }
}
