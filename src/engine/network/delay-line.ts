import type { Alarm, AlarmOwner, Clock } from '../core/clock';
import { PacketList, type Packet } from './packet';

export interface DelayLineExit {
  onReleased(packet: Packet): void;
}

/** Keeps packets aside for a while, so that later ones pass them. */
export class DelayLine implements AlarmOwner {
  readonly packets = new PacketList();
  private readonly alarm: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly exit: DelayLineExit,
  ) {
    this.alarm = clock.alarm(this);
  }

  keep(packet: Packet, by: number): void {
    packet.time = this.clock.now + by;
    this.packets.insertByTime(packet);
    this.alarm.set(this.packets.head!.time);
  }

  onAlarm(): void {
    const packet = this.packets.shift();
    if (this.packets.head !== null) this.alarm.set(this.packets.head.time);
    this.exit.onReleased(packet);
  }
}
