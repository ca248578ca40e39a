import type { TcpSettings } from '../../../scenario/model';
import { hasSlowReader, headerSize, usesSack } from '../../../scenario/path';
import type { Alarm, AlarmOwner, Clock } from '../../core/clock';
import { Flag, type Hop, type Packet, type PacketPool, type Route } from '../../network/packet';
import { reading, type Reading } from '../../core/reading';
import { DeliveryMeter } from '../../measure/delivery-meter';
import type { Script } from '../../traffic/script';
import { EventKind } from '../../trace/events';
import type { Rule } from '../../trace/rules';
import { Autotuning } from './autotuning';
import { isAutotuned } from './first-window';
import type { Connection } from '../connection';
import { QuickAcks } from './quick-acks';
import { Wheel } from '../timer/wheel';
import { Reassembly } from './reassembly';
import { SlowReader } from './slow-reader';
import { holdReals } from '../../core/real';
import { createCheat, type Cheat } from './cheats';
import { CongestionEcho } from './congestion-echo';
import {
  ALREADY_HERE,
  BEYOND_WINDOW,
  DELAYED_ACK,
  IN_ORDER,
  OUT_OF_ORDER,
  PAWS,
  PUSHED,
  WINDOW_UPDATE,
  WRAPPED,
} from './rules';

/** Room for options leaves four blocks, or three beside a timestamp; they take 2 B and 8 B each (RFC 2018 §3). */
const MOST_BLOCKS = 4;
const sackOptionSize = (blocks: number): number => 2 + 8 * blocks;

/** These flags of a segment call for no closer look. */
const USUAL_FLAGS = Flag.Push | Flag.EcnCapable;

const NO_ACKS: number[] = [];

/** The receiving end of a TCP flow. It writes its rows through the connection, since rows hold the sender's state. */
export class Receiver implements Hop, AlarmOwner {
  /** The next byte expected. */
  next = 0;
  /** Bytes of old segments that were taken for new data. */
  corrupted = 0;
  readonly reassembly = new Reassembly();
  readonly reader: SlowReader | null;
  readonly ackAlarm: Alarm;
  readonly deliveries: DeliveryMeter;
  /** Segments that have arrived since the last ACK. */
  unacknowledged = 0;
  private lastAck = 0;
  private lastSegment = 0;
  private acksSent = 0;
  /** TS.Recent of RFC 7323. */
  private recentStamp = 0;
  private readonly echo: CongestionEcho;
  private readonly quickAcks: QuickAcks | null;
  private readonly tuning: Autotuning | null;
  private readonly wheel: Wheel;
  private readonly clock: Clock;
  private readonly packets: PacketPool;
  private readonly firstHop: Hop;
  private readonly updateAlarm: Alarm;
  private readonly cheat: Cheat | null;
  private readonly settings: TcpSettings;
  private readonly header: number;
  private readonly blockLimit: number;
  private readonly ackSegments: number;
  private readonly sequenceSpace: number;
  private readonly buffer: number;
  /** False if it answers every segment at once, with a window that never changes. */
  private readonly mayWait: boolean;
  /** What moves the right edge of the window; null if that is a fixed distance ahead. */
  private readonly offer: { readonly edge: number } | null;

  constructor(
    private readonly connection: Connection,
    private readonly route: Route,
    narrowest: { readonly rate: number },
    private readonly script: Script | null,
  ) {
    const { clock, settings } = connection;
    this.clock = clock;
    this.packets = connection.world.packets;
    this.firstHop = route.hops[0];
    holdReals(this, 'next', 'lastAck', 'recentStamp');
    this.settings = settings;
    this.header = headerSize(settings) | 0;
    this.blockLimit = usesSack(settings.recovery) ? MOST_BLOCKS - Number(settings.timestamps) : 0;
    this.ackSegments = Math.min(settings.ackSegments, 2 ** 29);
    this.sequenceSpace = 2 ** settings.sequenceBits;
    this.buffer = settings.receiveWindow;
    this.reader = hasSlowReader(settings) ? new SlowReader(clock, settings) : null;
    this.tuning = isAutotuned(settings) ? new Autotuning(connection, this.reassembly) : null;
    this.offer = this.reader ?? this.tuning;
    this.echo = new CongestionEcho(settings);
    this.quickAcks = settings.quickAcks > 0 ? new QuickAcks(connection, this) : null;
    this.mayWait = this.ackSegments > 1 || this.offer !== null || this.quickAcks !== null;
    this.cheat = createCheat(settings, connection.journal);
    this.ackAlarm = clock.alarm(this);
    this.updateAlarm = clock.alarm(this);
    this.wheel = new Wheel(connection, this.ackAlarm);
    this.deliveries = new DeliveryMeter(connection.world.measure, this, narrowest);
  }

  get rules(): Rule[] {
    const { timestamps, sequenceBits, ackPushed } = this.settings;
    const optional = [
      this.ackSegments > 1 && DELAYED_ACK,
      this.ackSegments > 1 && ackPushed && PUSHED,
      ...(this.tuning?.rules ?? []),
      this.reader !== null && WINDOW_UPDATE,
      timestamps && PAWS,
      this.cheat !== null && this.cheat.rule,
      ...(sequenceBits < 32 ? [WRAPPED, BEYOND_WINDOW] : []),
    ];
    return [IN_ORDER, OUT_OF_ORDER, ALREADY_HERE, ...optional.filter((rule) => rule !== false)];
  }

  get window(): number {
    return this.offer === null ? this.buffer : this.offer.edge - this.next;
  }

  inspect(): Reading[] {
    return [
      ...(this.settings.ecn ? [reading('echoes_mark', this.echo.flags & Flag.EcnEcho ? 'yes' : 'no')] : []),
      ...(this.quickAcks?.inspect() ?? []),
      ...(this.tuning?.inspect() ?? []),
    ];
  }

  accept(packet: Packet): void {
    const { now } = this.clock;
    if (now > this.deliveries.nextEdge) this.deliveries.passEdges(now, packet.size);
    if (!this.expects(packet)) return this.examine(packet);
    this.lastSegment = packet.segment;
    if (this.next <= this.lastAck) this.recentStamp = packet.sentAt;
    if (this.mayWait) return this.takeExpected(packet);
    this.next += packet.length;
    this.record(EventKind.Receive, packet);
    this.launch(this.writeAck(packet.turnBack(this.route), 0));
  }

  onAlarm(alarm: Alarm): void {
    const { connection, reader } = this;
    if (alarm === this.updateAlarm) reader!.onUpdate();
    reader?.open();
    if (alarm === this.updateAlarm) {
      connection.journal?.note(WINDOW_UPDATE, this.window);
    } else {
      connection.journal?.note(DELAYED_ACK, this.settings.ackDelay, this.unacknowledged);
      this.wheel.noteLateness();
    }
    connection.record(EventKind.LateAck, this.lastSegment, this.next);
    this.acknowledge();
  }

  close(): void {
    this.ackAlarm.cancel();
    this.updateAlarm.cancel();
  }

  /** The segment is the next in order, and passes every test of `examine` with nothing to remark. */
  private expects(packet: Packet): boolean {
    if (packet.seq !== this.next || ((packet.flags & ~USUAL_FLAGS) | this.echo.flags) !== 0) return false;
    if (this.reassembly.newest !== null || this.cheat !== null) return false;
    return packet.sentAt >= this.recentStamp && (this.offer === null || packet.seq + packet.length <= this.offer.edge);
  }

  private takeExpected(packet: Packet): void {
    this.take(this.next + packet.length);
    const isDue = this.wantsQuickAck(packet, true, true) || this.ackIsDue(packet);
    this.record(EventKind.Receive, packet);
    if (isDue) return this.acknowledgeWith(packet.turnBack(this.route), 0);
    this.packets.release(packet);
    this.delayAck();
  }

  private examine(packet: Packet): void {
    if (packet.flags & Flag.Syn) {
      this.answerSyn(packet);
    } else if (packet.flags & Flag.Probe) {
      // The probe's byte is never kept: the answer alone reopens the window.
      this.reader?.open();
      this.acknowledge(Flag.Probe);
    } else {
      this.examineSegment(packet);
    }
    this.packets.release(packet);
  }

  private examineSegment(packet: Packet): void {
    const { journal } = this.connection;
    const seq = this.unwrap(packet.seq);
    const end = seq + packet.length;
    const turnsEcho = this.echo.isTurnedBy(packet.flags);
    // What has come so far is acknowledged as it was marked, which keeps DCTCP's count exact.
    if (turnsEcho && this.unacknowledged > 0) this.acknowledge();
    this.lastSegment = packet.segment;
    if (this.settings.timestamps && packet.sentAt < this.recentStamp) {
      journal?.note(PAWS, packet.sentAt, this.recentStamp);
      return this.discard(packet);
    }
    if (end > this.next + this.window) {
      journal?.note(BEYOND_WINDOW, this.next + this.window);
      return this.discard(packet);
    }
    // An old duplicate lies outside the window, and leaves TS.Recent alone (RFC 7323 §5.3, R2 and R3).
    if (seq <= this.lastAck && end > this.next) this.recentStamp = packet.sentAt;
    this.echo.read(packet.flags);
    const hadHole = this.reassembly.newest !== null;
    const inOrder = seq <= this.next && end > this.next;
    const isNew = inOrder || (seq > this.next && this.reassembly.add(seq, end));
    if (inOrder) this.take(hadHole ? this.reassembly.advance(end) : end);
    const misread = isNew && seq !== packet.seq;
    if (misread) {
      this.corrupted += packet.length;
      journal?.note(WRAPPED, packet.seq, seq, this.settings.sequenceBits);
    } else if (!inOrder) {
      journal?.note(isNew ? OUT_OF_ORDER : ALREADY_HERE, this.next);
    }
    const extraAcks = inOrder && this.cheat !== null ? this.cheat.extraAcks(this.lastAck, this.next) : NO_ACKS;
    const isQuick = this.wantsQuickAck(packet, isNew, inOrder);
    const isDue = !inOrder || hadHole || turnsEcho || isQuick || extraAcks.length > 0 || this.ackIsDue(packet);
    this.record(misread ? EventKind.Misread : EventKind.Receive, packet);
    for (let i = 0; i < extraAcks.length; i++) this.forge(extraAcks[i]);
    if (!isNew) this.reportDuplicate(seq, end);
    else if (isDue) this.acknowledge();
    else this.delayAck();
  }

  /** The sequence number as the receiver must read it: the nearest to `next` that has the same low bits. */
  private unwrap(seq: number): number {
    const space = this.sequenceSpace;
    return seq - space * Math.floor((seq - this.next) / space + 0.5);
  }

  /** All below `next` has now arrived. */
  private take(next: number): void {
    const { reader } = this;
    this.next = next;
    this.unacknowledged++;
    if (reader === null) return;
    reader.onData(next);
    // Only here, so that duplicate ACKs repeat the window and count as duplicates (RFC 5681 §2).
    reader.open();
  }

  /** Shows the segment to autotuning and to quick ACKs. True if either wants it acknowledged at once. */
  private wantsQuickAck(packet: Packet, isNew: boolean, inOrder: boolean): boolean {
    const { tuning, quickAcks } = this;
    const opens = isNew && tuning !== null && tuning.onSegment(packet, this.next, inOrder);
    return quickAcks === null ? opens : quickAcks.take(packet, !isNew, opens);
  }

  private ackIsDue({ flags, length }: Packet): boolean {
    if (this.unacknowledged >= this.ackSegments) return true;
    const { ackBytes, ackPushed, mss } = this.settings;
    if (this.next - this.lastAck >= ackBytes) return true;
    if (((flags & Flag.Push) === 0 && length >= mss) || !ackPushed) return false;
    this.connection.journal?.note(PUSHED);
    return true;
  }

  private delayAck(): void {
    if (!this.ackAlarm.running) this.wheel.start(this.settings.ackDelay);
  }

  /** For a sender that has a use for it, a segment that comes twice is named in the first block: D-SACK (RFC 2883 §4). */
  private reportDuplicate(seq: number, end: number): void {
    const { recovery, undoByDsack } = this.settings;
    if (recovery === 'rack' || (undoByDsack && usesSack(recovery))) this.acknowledge(Flag.Dsack, seq, end);
    else this.acknowledge();
  }

  private discard(packet: Packet): void {
    const end = packet.seq + packet.length;
    this.record(EventKind.Discard, packet);
    if (end <= this.next) this.reportDuplicate(packet.seq, end);
    else this.acknowledge();
  }

  private answerSyn(syn: Packet): void {
    this.recentStamp = Math.max(this.recentStamp, syn.sentAt);
    const packet = this.makeAck(Flag.Syn);
    packet.segment = 0;
    packet.copy = syn.copy;
    packet.echo = syn.sentAt;
    this.firstHop.accept(packet);
  }

  private acknowledge(flags = 0, duplicateFrom = 0, duplicateTo = 0): void {
    const packet = this.packets.take(this.route);
    if (flags & Flag.Dsack) packet.addBlock(duplicateFrom, duplicateTo);
    this.addBlocks(packet);
    this.acknowledgeWith(packet, flags);
  }

  private acknowledgeWith(packet: Packet, flags: number): void {
    this.unacknowledged = 0;
    this.ackAlarm.cancel();
    if (this.reader !== null) this.updateAlarm.set(this.reader.updateTime());
    this.launch(this.writeAck(packet, flags));
  }

  private forge(ack: number): void {
    const packet = this.makeAck(0);
    packet.seq = ack;
    this.launch(packet);
  }

  private addBlocks(packet: Packet): void {
    for (
      let island = this.reassembly.newest;
      island !== null && packet.blockCount < this.blockLimit;
      island = island.older
    ) {
      packet.addBlock(island.left, island.right);
    }
  }

  private makeAck(flags: number): Packet {
    return this.writeAck(this.packets.take(this.route), flags);
  }

  private writeAck(packet: Packet, flags: number): Packet {
    packet.flags = Flag.Ack | flags | this.echo.flags;
    packet.segment = this.lastSegment;
    packet.length = 0;
    packet.size = packet.blockCount > 0 ? this.header + sackOptionSize(packet.blockCount) : this.header;
    packet.seq = this.next;
    packet.window = this.window;
    packet.sentAt = this.clock.now;
    packet.echo = this.recentStamp;
    return packet;
  }

  private launch(packet: Packet): void {
    this.lastAck = packet.seq;
    packet.copy = ++this.acksSent;
    if (this.script !== null && this.script.dropsAck(packet.copy)) packet.flags |= Flag.Doomed;
    this.firstHop.accept(packet);
  }

  private record(kind: EventKind, packet: Packet): void {
    if (this.connection.journal !== null) this.connection.recordPacket(kind, packet);
  }
}
