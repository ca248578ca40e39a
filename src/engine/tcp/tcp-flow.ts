import type { FlowSettings } from '../../scenario/model';
import { CopyLedger } from './sender/copy-ledger';
import { Flow } from '../traffic/flow';
import type { FlowPath } from '../network/network';
import { Flag, type Packet } from '../network/packet';
import type { EventKind } from '../trace/events';
import { rttMetrics, type FlowMetrics } from '../trace/metrics';
import type { Rule } from '../trace/rules';
import type { World } from '../world';
import { Connection } from './connection';
import { Outlet } from './sender/outlet';
import { Receiver } from './receiver/receiver';
import { RttSamples } from './sender/rtt-samples';
import { Sender, type SenderOwner } from './sender/sender';

/** A sender and a receiver, joined by a path. */
export class TcpFlow extends Flow implements SenderOwner {
  readonly connection: Connection;
  readonly sender: Sender;
  readonly receiver: Receiver;
  private readonly ledger: CopyLedger;
  private readonly rtts = new RttSamples(this.world);
  private finish: number | null = null;

  constructor(world: World, index: number, settings: FlowSettings, path: FlowPath) {
    super(world, index, settings, path);
    const connection = (this.connection = new Connection(index, settings.name, world, settings.tcp));
    connection.gauge = path.narrowest;
    this.ledger = new CopyLedger(connection.segments);
    const outlet = new Outlet(connection, settings, this.dataRoute, path.narrowest, this.script);
    this.sender = new Sender(connection, settings, outlet, this.ledger, this.rtts, path.quickStart, this);
    this.receiver = new Receiver(
      connection,
      { hops: [...path.acks, this.sender], flow: this },
      path.narrowest,
      this.script,
    );
    this.dataRoute.hops.push(this.receiver);
  }

  get delivered(): number {
    return this.connection.una;
  }

  get measuredBytes(): number {
    return this.receiver.deliveries.partOf(this.delivered);
  }

  override get rules(): Rule[] {
    return [...this.sender.rules, ...this.receiver.rules, ...super.rules];
  }

  override onLost(packet: Packet): void {
    if (packet.segment > 0 && !(packet.flags & (Flag.Ack | Flag.Duplicate)))
      this.ledger.onLost(packet.segment, packet.copy);
    super.onLost(packet);
  }

  onSenderDone(complete: boolean): void {
    if (complete) this.finish = this.world.clock.now;
    this.end();
  }

  metrics(): FlowMetrics {
    const { connection, finish, settings } = this;
    return {
      name: settings.name,
      delivered: this.delivered,
      goodput: this.goodput(finish ?? settings.stop),
      finish,
      transfer_time: finish === null ? null : finish - settings.start,
      sent: connection.sent,
      retransmits: connection.retransmits,
      needless_retransmits: connection.retransmits - this.ledger.needed,
      fast_retransmits: connection.fastRetransmits,
      timeouts: connection.timeouts,
      drops: this.drops,
      ...rttMetrics(this.rtts.measured),
      corrupted: this.receiver.corrupted,
      traffic: settings.total < Infinity ? 'finite' : 'endless',
    };
  }

  protected start(): void {
    this.sender.start();
  }

  protected override end(): void {
    super.end();
    this.sender.close();
    this.receiver.close();
  }

  protected record(kind: EventKind, packet: Packet): void {
    this.connection.recordPacket(kind, packet);
  }
}
