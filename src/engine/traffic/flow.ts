import type { FlowSettings } from '../../scenario/model';
import { hashName } from '../core/chance';
import type { Alarm, AlarmOwner } from '../core/clock';
import { overlap, perSecond } from '../measure/period';
import type { FlowPath } from '../network/network';
import { Flag, type Endpoints, type Packet, type Route } from '../network/packet';
import { Holder } from './holder';
import { Script } from './script';
import { EventKind } from '../trace/events';
import type { FlowMetrics } from '../trace/metrics';
import type { Rule } from '../trace/rules';
import type { World } from '../world';

/** What TCP and UDP flows share: a start, an end, and a record of what the network does to their packets. */
export abstract class Flow implements Endpoints, AlarmOwner {
  readonly key: number;
  readonly holder: Holder | null;
  /** When it finished, stopped or gave up. */
  endedAt = Infinity;
  protected drops = 0;
  protected readonly script: Script | null;
  /** Each kind of flow adds its receiving end. */
  protected readonly dataRoute: Route;
  private readonly lifeAlarm: Alarm;
  private started = false;

  constructor(
    protected readonly world: World,
    readonly index: number,
    readonly settings: FlowSettings,
    readonly path: FlowPath,
  ) {
    this.key = hashName(settings.name);
    this.script = Script.of(settings);
    this.holder = settings.hold.length > 0 ? new Holder(world, this.script!) : null;
    this.dataRoute = { hops: this.holder ? [...path.data, this.holder] : [...path.data], flow: this };
    this.lifeAlarm = world.clock.alarm(this);
    this.lifeAlarm.set(settings.start);
    world.running++;
  }

  get rules(): Rule[] {
    return [
      ...(this.holder?.rules ?? []),
      ...[...this.path.data, ...this.path.acks].flatMap((channel) => channel.rules),
    ];
  }

  abstract get delivered(): number;

  /** The part of `delivered` that belongs to the measured period. */
  abstract get measuredBytes(): number;

  abstract metrics(): FlowMetrics;

  onLost(packet: Packet): void {
    if (packet.segment > 0 && !(packet.flags & Flag.Ack)) this.drops++;
    this.record(packet.flags & Flag.Ack ? EventKind.AckDrop : EventKind.Drop, packet);
  }

  onMarked(packet: Packet): void {
    this.record(EventKind.Mark, packet);
  }

  onDelayed(packet: Packet): void {
    this.record(packet.flags & Flag.Ack ? EventKind.AckDelayed : EventKind.Delayed, packet);
  }

  onAlarm(_alarm: Alarm): void {
    if (this.started) return this.end();
    this.started = true;
    this.lifeAlarm.set(this.settings.stop);
    this.start();
  }

  protected abstract start(): void;

  protected abstract record(kind: EventKind, packet: Packet): void;

  protected end(): void {
    this.endedAt = this.world.clock.now;
    this.lifeAlarm.cancel();
    this.world.running--;
  }

  /** Bits per second over that part of the time from the flow's start to `until` which was run and measured. */
  protected goodput(until: number): number {
    const { measure, clock } = this.world;
    return perSecond(8 * this.measuredBytes, overlap(measure, this.settings.start, Math.min(until, clock.now)));
  }
}
