import type { FlowSettings } from '../../scenario/model';
import type { Alarm } from '../core/clock';
import { Flow } from './flow';
import { includes } from '../measure/period';
import type { FlowPath } from '../network/network';
import { Flag, type Hop, type Packet } from '../network/packet';
import { EventKind } from '../trace/events';
import { Vitals } from '../trace/journal';
import { emptyFlowMetrics, type FlowMetrics } from '../trace/metrics';
import type { World } from '../world';

/** Cross traffic: full-sized packets at a constant rate or in pulses, whatever becomes of them. */
export class UdpFlow extends Flow implements Hop {
  delivered = 0;
  measuredBytes = 0;
  private sent = 0;
  private readonly vitals: Vitals;
  private readonly sendAlarm: Alarm;

  constructor(world: World, index: number, settings: FlowSettings, path: FlowPath) {
    super(world, index, settings, path);
    this.vitals = new Vitals(index);
    this.vitals.gauge = path.narrowest;
    this.sendAlarm = world.clock.alarm(this);
    this.dataRoute.hops.push(this);
  }

  override onAlarm(alarm: Alarm): void {
    if (alarm === this.sendAlarm) this.start();
    else super.onAlarm(alarm);
  }

  accept(packet: Packet): void {
    if (this.endedAt === Infinity && !(packet.flags & Flag.Duplicate)) {
      this.delivered += packet.length;
      if (includes(this.world.measure, this.world.clock.now)) this.measuredBytes += packet.length;
    }
    this.record(EventKind.Receive, packet);
    this.world.packets.release(packet);
  }

  metrics(): FlowMetrics {
    const { sent, delivered, drops, settings } = this;
    return {
      ...emptyFlowMetrics(settings.name),
      sent,
      delivered,
      drops,
      goodput: this.goodput(settings.stop),
      traffic: 'udp',
    };
  }

  /** Sends a packet, and sets the time of the next. */
  protected start(): void {
    const { world, settings } = this;
    const { mss, header } = settings.tcp;
    const packet = world.packets.take(this.dataRoute);
    packet.flags = 0;
    packet.seq = this.sent * mss;
    packet.segment = ++this.sent;
    packet.copy = 1;
    packet.length = mss;
    packet.size = mss + header;
    packet.sentAt = world.clock.now;
    this.sendAlarm.set(settings.start + this.withPauses((this.sent * packet.size * 8) / settings.udp));
    this.script?.applyTo(packet, 0);
    world.journal?.row(
      world.clock.now,
      this.vitals,
      EventKind.Send,
      packet.segment,
      packet.seq,
      mss,
      this.path.narrowest.backlog(),
    );
    this.path.data[0].accept(packet);
  }

  protected override end(): void {
    super.end();
    this.sendAlarm.cancel();
  }

  protected record(kind: EventKind, { segment, seq, length, sentAt }: Packet): void {
    const { journal, clock } = this.world;
    journal?.row(clock.now, this.vitals, kind, segment, seq, length, clock.now - sentAt);
  }

  /** The time by which the flow has been on for this long. The gap between packets carries over a pause, so the mean rate is exact. */
  private withPauses(timeOn: number): number {
    const { pulse } = this.settings;
    // A packet that is due just as a pulse ends opens the next, whatever the rounding.
    return pulse ? timeOn + Math.floor(timeOn / pulse.on + 1e-9) * pulse.off : timeOn;
  }
}
