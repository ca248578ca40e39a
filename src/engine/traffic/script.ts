import type { DropOrder, FlowSettings } from '../../scenario/model';
import { Flag, type Packet } from '../network/packet';

/** Whether an order drops one transmission of a segment. */
export function orderDrops(order: DropOrder, segment: number, copy: number, round: number): boolean {
  switch (order.kind) {
    case 'segments':
      return segment >= order.first && segment <= order.last && copy <= order.times;
    case 'every':
      return copy === 1 && segment % order.every === 0;
    case 'round':
      return round === order.round;
  }
}

/** The losses and delays that a scenario orders for one flow. */
export class Script {
  /** Single segments, by number: a long list of them must not slow each send. */
  private readonly copiesToDrop = new Map<number, number>();
  private readonly otherOrders: DropOrder[] = [];
  private readonly holds: Map<number, number>;

  static of(flow: FlowSettings): Script | null {
    return flow.drop.length + flow.dropAcks.length + flow.hold.length > 0 ? new Script(flow) : null;
  }

  private constructor(private readonly flow: FlowSettings) {
    this.holds = new Map(flow.hold.map(({ segment, by }) => [segment, by]));
    for (const order of flow.drop) {
      if (order.kind !== 'segments' || order.first !== order.last) this.otherOrders.push(order);
      else this.copiesToDrop.set(order.first, Math.max(order.times, this.copiesToDrop.get(order.first) ?? 0));
    }
    Object.freeze(this);
  }

  applyTo(packet: Packet, round: number): void {
    const { segment, copy } = packet;
    if (copy === 1 && this.holds.has(segment)) packet.flags |= Flag.Held;
    if (copy <= (this.copiesToDrop.get(segment) ?? 0)) packet.flags |= Flag.Doomed;
    for (const order of this.otherOrders) if (orderDrops(order, segment, copy, round)) packet.flags |= Flag.Doomed;
  }

  dropsAck(serial: number): boolean {
    return this.flow.dropAcks.some(({ first, last }) => serial >= first && serial <= last);
  }

  holdTime(segment: number): number {
    return this.holds.get(segment) ?? 0;
  }
}
