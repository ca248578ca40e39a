import { sentence } from '../../../units/format';
import { reading, type Reading } from '../../core/reading';
import { defineRule, type Rule } from '../../trace/rules';
import { CodelControl, STANDING_QUEUE, type CodelSource } from './codel-control';
import { DropTail } from './drop-tail';
import { FattestFirst, type Ranked } from './fattest-first';
import { Flag, PacketList, type Packet } from '../packet';

const FATTEST = defineRule({
  id: 'fq-overflow',
  on: 'network',
  code: 'if the queue is over its limit: drop from the head of the flow with most bytes in it',
  source: 'RFC 8290 §4.1',
  say: (total, own, dropped) =>
    sentence`The queue is over its limit with ${total} packets. This flow has most in it, ${own}, and loses the oldest ${dropped}.`,
});

/** A full Ethernet frame (RFC 8290 §5.2.4). */
const QUANTUM = 1514;
const MOST_DROPPED_AT_ONCE = 64;

/** Every old flow's turn comes after every new flow's. */
const OLD_TURNS = 2 ** 52;

/** The packets of one flow in one direction. */
class FlowQueue implements CodelSource, Ranked {
  readonly packets = new PacketList();
  length = 0;
  bytes = 0;
  credit = 0;
  isListed = false;
  turn = 0;
  place = 0;

  constructor(
    private readonly owner: FairQueue,
    readonly label: string,
    readonly codel: CodelControl | null,
  ) {}

  next(): Packet | null {
    return this.length > 0 ? this.owner.remove(this, this.owner.departureTime) : null;
  }
}

/**
 * A queue for each flow, served in turn by bytes, with flows that have just begun to queue first (RFC 8290 §4). Flows
 * are told apart exactly, so there are no collisions of hashes. With `fq-codel`, each queue has its own CoDel.
 */
export class FairQueue extends DropTail {
  private readonly hasCodel = this.settings.type === 'fq-codel';
  override readonly rules: Rule[] = this.hasCodel ? [STANDING_QUEUE, FATTEST] : [FATTEST];
  override readonly actsOnDeparture = this.hasCodel;
  private readonly queues = new Map<number, FlowQueue>();
  private readonly fresh: FlowQueue[] = [];
  private readonly old: FlowQueue[] = [];
  private readonly fattest = new FattestFirst<FlowQueue>();
  /** How often a queue has joined either list. */
  private turns = 0;

  get departureTime(): number {
    return this.port.freeAt;
  }

  override offer(packet: Packet, busy: boolean): void {
    const queue = this.queueOf(packet);
    queue.packets.push(packet);
    queue.length++;
    queue.bytes += packet.size;
    this.joined(packet);
    if (!queue.isListed) {
      queue.isListed = true;
      queue.credit = QUANTUM;
      queue.turn = this.turns++;
      this.fresh.push(queue);
    }
    this.fattest.raise(queue);
    while (busy && (this.length > this.limit.packets || this.bytes > this.limit.bytes)) this.makeRoom();
  }

  override take(): Packet | null {
    for (;;) {
      const list = this.fresh.length > 0 ? this.fresh : this.old;
      if (list.length === 0) return null;
      const [queue] = list;
      const hasCredit = queue.credit > 0;
      const packet = !hasCredit ? null : queue.codel ? queue.codel.take(queue) : queue.next();
      if (packet !== null) {
        queue.credit -= packet.size;
        return packet;
      }
      if (!hasCredit) queue.credit += QUANTUM;
      list.shift();
      // An empty new queue goes round once more, or a flow that sends just often enough would always be first.
      if (!hasCredit || list === this.fresh) this.sendToBack(queue);
      else queue.isListed = false;
    }
  }

  override evict(): Packet {
    return this.remove(this.fattest.first, this.port.world.clock.now);
  }

  override packets(): Packet[] {
    return [...this.queues.values()].flatMap((queue) => [...queue.packets]);
  }

  override inspect(): Reading[] {
    const active = [...this.fresh, ...this.old].flatMap(({ label, length, credit, codel }) =>
      [reading('packets', length, 'count'), reading('credit', credit, 'bytes'), ...(codel?.inspect() ?? [])].map(
        (each) => ({ ...each, name: `${label}: ${each.name}` }),
      ),
    );
    return [
      reading('new_flows', this.fresh.length, 'count'),
      reading('old_flows', this.old.length, 'count'),
      ...active,
    ];
  }

  remove(queue: FlowQueue, time: number): Packet {
    const packet = queue.packets.shift();
    queue.length--;
    queue.bytes -= packet.size;
    this.fattest.lower(queue);
    this.left(packet, time);
    return packet;
  }

  private queueOf({ route, flags }: Packet): FlowQueue {
    const key = 2 * route.flow.index + (flags & Flag.Ack);
    let queue = this.queues.get(key);
    if (queue === undefined) {
      const label = route.flow.settings.name + (flags & Flag.Ack ? ' ACKs' : '');
      queue = new FlowQueue(this, label, this.hasCodel ? new CodelControl(this.port, this.settings) : null);
      this.queues.set(key, queue);
      this.fattest.add(queue);
    }
    return queue;
  }

  private sendToBack(queue: FlowQueue): void {
    queue.turn = OLD_TURNS + this.turns++;
    this.old.push(queue);
    this.fattest.lower(queue);
  }

  private makeRoom(): void {
    const { world } = this.port;
    const queue = this.fattest.first;
    const [total, own] = [this.length, queue.length];
    const count = Math.min(Math.ceil(own / 2), MOST_DROPPED_AT_ONCE);
    // All are taken out first, so that no row shows the queue over its limit.
    for (const victim of Array.from({ length: count }, () => this.remove(queue, world.clock.now))) {
      world.journal?.note(FATTEST, total, own, count);
      this.port.drop(victim);
    }
  }
}
