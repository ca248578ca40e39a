import type { DirectionSettings, QueueLimit } from '../../scenario/model';
import type { Clock } from '../core/clock';
import type { Earliest } from '../core/earliest';
import type { LinkLoad, LinkMeter } from '../measure/link-meter';
import type { Reading } from '../core/reading';
import { holdReals } from '../core/real';
import type { QueueGauge } from '../trace/journal';
import { defineRule, SCENARIO, type Rule } from '../trace/rules';
import type { World } from '../world';
import { Faults, type FaultyLink } from './faults';
import type { Hop, Packet } from './packet';
import { Wire } from './wire';

export const ORDERED_DROP = defineRule({
  id: 'ordered-drop',
  on: 'network',
  code: 'if the scenario orders it: drop the packet',
  source: SCENARIO,
  say: () => 'The scenario orders this loss.',
});

/** What any queue can tell of itself. */
export interface QueueView {
  readonly rules: Rule[];
  readonly length: number;
  readonly bytes: number;
  readonly limit: QueueLimit;
  /** When each packet that still waits arrived. */
  arrivals(): number[];
  inspect(): Reading[];
}

/**
 * One direction of a link: a queue, a transmitter and a wire.
 *
 * Departures need no event of their own. Whenever something looks at the queue, the channel first catches up.
 */
export abstract class Channel implements Hop, FaultyLink, QueueGauge {
  abstract readonly queue: QueueView;
  readonly wire: Wire;
  readonly faults: Faults | null;
  rate: number;
  delay: number;
  down = false;
  /** When the last packet that was put on the wire has left. */
  freeAt = 0;
  drops = 0;
  marks = 0;
  longestQueue = 0;
  protected readonly clock: Clock;
  private lastArrival = 0;

  constructor(
    readonly world: World,
    arrivals: Earliest | null,
    readonly name: string,
    readonly settings: DirectionSettings,
    /** Null for a direction that has no metrics of its own. */
    readonly meter: LinkMeter | null,
  ) {
    this.clock = world.clock;
    this.wire = new Wire(arrivals);
    this.rate = settings.rate;
    this.delay = settings.delay;
    holdReals(this, 'freeAt', 'lastArrival', 'rate');
    this.faults = Faults.areNeeded(settings) ? new Faults(world, this, settings, name) : null;
  }

  get rules(): Rule[] {
    return [ORDERED_DROP, ...this.queueRules, ...(this.faults?.rules ?? [])];
  }

  protected get queueRules(): Rule[] {
    return this.queue.rules;
  }

  abstract accept(packet: Packet): void;

  abstract waitingNow(): number;

  /** How long a packet that arrived now would wait, if the queue were served in order at the present rate. */
  abstract backlog(): number;

  /** Its own variables, and its queue's. */
  inspect(): Reading[] {
    return this.queue.inspect();
  }

  /** The packet at the head of the wire reaches the far end. */
  deliver(): void {
    const packet = this.wire.shift();
    if (this.faults === null) packet.moveOn();
    else this.faults.onArrival(packet);
  }

  drop(packet: Packet): void {
    this.drops++;
    packet.route.flow.onLost(packet);
    this.world.packets.release(packet);
  }

  /** The channel must have a meter. */
  load(): LinkLoad {
    this.waitingNow();
    return this.meter!.load(this.clock.now, this.freeAt, this.queue.arrivals());
  }

  /** Ends the time in which the link had nothing to send. */
  protected wake(): void {
    const { now } = this.clock;
    if (this.meter !== null) this.meter.onIdle(this.freeAt, now);
    this.freeAt = now;
  }

  /** Sends a packet, starting at `freeAt`, and gives the time at which it arrives. */
  protected transmit(packet: Packet): number {
    this.freeAt += (packet.size * 8) / this.rate;
    return this.propagate(packet);
  }

  /** When a packet that has left at `freeAt` arrives. */
  protected propagate(packet: Packet): number {
    let arrival = this.freeAt + this.delay;
    if (this.faults !== null) arrival += this.faults.onDeparture(packet, this.freeAt);
    // The wire keeps order, whatever jitter or a shorter delay would do.
    if (arrival > this.lastArrival) this.lastArrival = arrival;
    return this.lastArrival;
  }

  protected refuse(packet: Packet, rule: Rule): void {
    this.world.journal?.note(rule);
    this.drop(packet);
  }
}
