import type { DisciplineSettings, QueueLimit } from '../../../scenario/model';
import { plural, sentence } from '../../../units/format';
import type { LinkMeter } from '../../measure/link-meter';
import type { Reading } from '../../core/reading';
import { defineRule, SCENARIO, type Rule } from '../../trace/rules';
import type { World } from '../../world';
import { PacketList, type Flag, type Packet } from '../packet';

export const QUEUE_FULL = defineRule({
  id: 'queue-full',
  on: 'network',
  code: 'if the queue is full: drop the packet',
  source: SCENARIO,
  say: (packets, bytes) => sentence`The queue is full, with ${plural(packets, 'packet')} (${bytes} B) waiting.`,
});

/** The link, as its queue sees it. */
export interface Port {
  readonly name: string;
  readonly world: World;
  readonly rate: number;
  readonly meter: LinkMeter | null;
  /** When the packet being sent has left; while the queue is asked for a packet, the present moment. */
  readonly freeAt: number;
  /** Times this close are equal. On a trace, a wait can be a queue's target exactly; elsewhere it is 0. */
  readonly slack: number;
  /** When a packet of this size will have left, if it is taken at `freeAt`. */
  finishOf(size: number): number;
  drop(packet: Packet): void;
  /** Marks the packet if link and packet allow it, and drops it if not. True if it goes on. */
  signal(packet: Packet): boolean;
  mark(packet: Packet, flag: Flag): void;
}

/** First in, first out; an arrival that finds no room is dropped. The other disciplines build on it. */
export class DropTail {
  readonly rules: Rule[] = [QUEUE_FULL];
  /** True if `take` can drop, so that the link must call it on time rather than catch up later. */
  readonly actsOnDeparture: boolean = false;
  length = 0;
  bytes = 0;
  protected readonly waiting = new PacketList();

  constructor(
    protected readonly port: Port,
    protected readonly settings: DisciplineSettings,
    public limit: QueueLimit,
  ) {}

  /** A packet arrives. If the link is not `busy`, it is the next to be sent and needs no room. */
  offer(packet: Packet, busy: boolean): void {
    if (busy && !this.hasRoomFor(packet)) return this.overflow(packet);
    this.waiting.push(packet);
    this.joined(packet);
  }

  /** The packet to send next. Called only if one waits; null if all of them were dropped instead. */
  take(): Packet | null {
    const packet = this.waiting.shift();
    this.left(packet, this.port.freeAt);
    return packet;
  }

  /** Removes some waiting packet, for a link that has gone down. */
  evict(): Packet {
    const packet = this.waiting.shift();
    this.left(packet, this.port.world.clock.now);
    return packet;
  }

  packets(): Packet[] {
    return [...this.waiting];
  }

  arrivals(): number[] {
    return this.packets().map(({ time }) => time);
  }

  inspect(): Reading[] {
    return [];
  }

  protected hasRoomFor(packet: Packet): boolean {
    return this.length < this.limit.packets && this.bytes + packet.size <= this.limit.bytes;
  }

  protected overflow(packet: Packet): void {
    this.port.world.journal?.note(QUEUE_FULL, this.length, this.bytes);
    this.port.drop(packet);
  }

  protected joined(packet: Packet): void {
    this.length++;
    this.bytes += packet.size;
  }

  protected left(packet: Packet, time: number): void {
    this.length--;
    this.bytes -= packet.size;
    this.port.meter?.onLeft(packet.time, time);
  }
}
