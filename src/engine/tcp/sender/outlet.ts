import type { FlowSettings } from '../../../scenario/model';
import { headerSize } from '../../../scenario/path';
import type { Channel } from '../../network/channel';
import { Flag, type Hop, type Packet, type PacketPool, type Route } from '../../network/packet';
import type { Script } from '../../traffic/script';
import type { EventKind } from '../../trace/events';
import type { Connection } from '../connection';

/** Makes the sender's packets and puts them on the path. */
export class Outlet {
  /** Flags for the next new segment only. */
  pendingFlags = 0;
  private readonly header: number;
  /** The end of a write is flagged only for a receiver that looks. */
  private readonly pushes: boolean;
  private readonly first: Hop;
  private readonly packets: PacketPool;

  constructor(
    private readonly connection: Connection,
    settings: FlowSettings,
    private readonly route: Route,
    private readonly narrowest: Channel,
    private readonly script: Script | null,
  ) {
    this.header = headerSize(settings.tcp) | 0;
    this.pushes = settings.tcp.ackPushed;
    this.first = route.hops[0];
    this.packets = connection.world.packets;
  }

  make(segment: number, copy: number, seq: number, length: number, flags: number): Packet {
    const { connection } = this;
    const packet = this.packets.take(this.route);
    packet.flags = seq + length === connection.written && this.pushes ? flags | Flag.Push : flags;
    packet.segment = segment;
    packet.copy = copy;
    packet.seq = seq;
    packet.length = length;
    packet.size = length + this.header;
    packet.sentAt = connection.clock.now;
    packet.echo = connection.recentStamp;
    return packet;
  }

  /** The row comes before the packet meets the queue, so that a drop follows its send. */
  launch(packet: Packet, kind: EventKind): void {
    if (this.script !== null || this.connection.journal !== null) this.announce(packet, kind);
    this.first.accept(packet);
  }

  private announce(packet: Packet, kind: EventKind): void {
    const { connection, script } = this;
    if (script !== null && !(packet.flags & (Flag.Syn | Flag.Probe))) script.applyTo(packet, connection.round);
    if (connection.journal === null) return;
    connection.record(kind, packet.segment, packet.seq, packet.length, this.narrowest.backlog());
    connection.journal.packet(connection.flow, packet);
  }
}
