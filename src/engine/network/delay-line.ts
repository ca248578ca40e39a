import type { Alarm, AlarmOwner, Clock } from '../core/clock';
import { PacketList, type Packet } from './packet';

/** Keeps packets aside for a while, so that later ones pass them. */
export class DelayLine implements AlarmOwner {
  readonly packets = new PacketList();
  private readonly alarm: Alarm;

  constructor(private readonly clock: Clock) {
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
    packet.moveOn();
  }
}
