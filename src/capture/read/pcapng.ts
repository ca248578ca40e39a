// The pcapng format (draft-ietf-opsawg-pcapng).
import { formatBytes, formatNumber, formatSize } from '../../units/format';
import { Damage, Frame, type Format, type FrameSink } from './frame';
import { MAX_BLOCK_BYTES, MAX_INTERFACES } from './limits';
import { checkPacketLength } from './pcap';

enum Block {
  Section = 0x0a0d0d0a,
  Interface = 1,
  ObsoletePacket = 2,
  SimplePacket = 3,
  EnhancedPacket = 6,
  JournalEntry = 9,
  Custom = 0xbad,
  CustomNotToCopy = 0x40000bad,
}

enum Option {
  End = 0,
  TimeResolution = 9,
  TimeOffset = 14,
}

const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
/** A block's type, and its length before and after its body. */
const EMPTY_BLOCK = 12;

export const isPcapng = (head: DataView): boolean =>
  head.getUint32(0) === Block.Section && [true, false].some((order) => head.getUint32(8, order) === BYTE_ORDER_MAGIC);

/** Turns an interface's 64-bit ticks into time. They are counted from its first packet's, so that no digit is lost. */
class Clock {
  ticksPerSecond = 1e6;
  offset = 0;
  private high = NaN;
  private low = NaN;
  private seconds = NaN;
  private ticks = NaN;

  stamp(frame: Frame, high: number, low: number): void {
    if (Number.isNaN(this.high)) {
      const [ticks, perSecond] = [(BigInt(high) << 32n) + BigInt(low), BigInt(this.ticksPerSecond)];
      [this.high, this.low] = [high, low];
      this.seconds = Number(ticks / perSecond) + this.offset;
      this.ticks = Number(ticks % perSecond);
    }
    frame.seconds = this.seconds;
    frame.fraction = ((high - this.high) * 2 ** 32 + (low - this.low) + this.ticks) / this.ticksPerSecond;
  }
}

interface Interface {
  linkType: number;
  snapLength: number;
  clock: Clock;
}

function requireBody(size: number, least: number): void {
  if (size < least) throw new Damage('a block is too short for what it holds');
}

export class PcapngFormat implements Format {
  private readonly frame = new Frame();
  private isLittleEndian = false;
  private interfaces: Interface[] = [];

  constructor(private readonly sink: FrameSink) {}

  read(view: DataView, size: number): number {
    this.frame.view = view;
    let at = 0;
    while (at + EMPTY_BLOCK <= size) {
      const type = view.getUint32(at, this.isLittleEndian);
      if (type === Block.Section) this.isLittleEndian = view.getUint32(at + 8, true) === BYTE_ORDER_MAGIC;
      // Some writers leave the padding out of the length.
      const claimed = view.getUint32(at + 4, this.isLittleEndian);
      const length = claimed + (-claimed & 3);
      if (length < EMPTY_BLOCK) throw new Damage(`a block claims only ${formatBytes(claimed)}`);
      if (length > MAX_BLOCK_BYTES)
        throw new Damage(`a block claims ${formatBytes(claimed)}, and the limit is ${formatSize(MAX_BLOCK_BYTES)}`);
      if (at + length > size) break;
      const again = view.getUint32(at + length - 4, this.isLittleEndian);
      if (again !== claimed && again !== length) throw new Damage("a block's two lengths differ");
      this.readBlock(view, type, at + 8, length - EMPTY_BLOCK);
      at += length;
    }
    return at;
  }

  private readBlock(view: DataView, type: Block, body: number, size: number): void {
    switch (type) {
      case Block.EnhancedPacket:
        return this.readPacket(view, body, size, view.getUint32(body, this.isLittleEndian));
      case Block.ObsoletePacket:
        return this.readPacket(view, body, size, view.getUint16(body, this.isLittleEndian));
      case Block.SimplePacket:
        return this.readSimplePacket(view, body, size);
      case Block.Section:
        return this.readSection(view, body, size);
      case Block.Interface:
        return this.readInterface(view, body, size);
      case Block.JournalEntry:
      case Block.Custom:
      case Block.CustomNotToCopy:
        return this.sink.skipNumber();
    }
  }

  private readSection(view: DataView, body: number, size: number): void {
    requireBody(size, 16);
    const major = view.getUint16(body + 4, this.isLittleEndian);
    if (major !== 1) throw new Damage(`a section claims version ${major} of pcapng, and only version 1 is known`);
    this.interfaces = [];
  }

  private readInterface(view: DataView, body: number, size: number): void {
    requireBody(size, 8);
    if (this.interfaces.length === MAX_INTERFACES)
      throw new Damage(`it describes more than ${formatNumber(MAX_INTERFACES)} interfaces, which is the limit`);
    const { isLittleEndian } = this;
    const clock = new Clock();
    for (let at = body + 8; at + 4 <= body + size;) {
      const [code, length] = [view.getUint16(at, isLittleEndian), view.getUint16(at + 2, isLittleEndian)];
      if (code === Option.End) break;
      requireBody(body + size - at, 4 + length);
      if (code === Option.TimeResolution && length === 1) {
        const power = view.getUint8(at + 4);
        clock.ticksPerSecond = power & 0x80 ? 2 ** (power & 0x7f) : 10 ** power;
      } else if (code === Option.TimeOffset && length === 8) {
        clock.offset = Number(view.getBigInt64(at + 4, isLittleEndian));
      }
      at += 4 + length + (-length & 3);
    }
    const [linkType, snapLength] = [view.getUint16(body, isLittleEndian), view.getUint32(body + 4, isLittleEndian)];
    this.interfaces.push({ linkType, snapLength: snapLength || Infinity, clock });
  }

  private readPacket(view: DataView, body: number, size: number, interfaceId: number): void {
    requireBody(size, 20);
    const { frame, isLittleEndian } = this;
    const recorded = view.getUint32(body + 12, isLittleEndian);
    requireBody(size, 20 + recorded);
    const { clock } = this.enter(interfaceId);
    clock.stamp(frame, view.getUint32(body + 4, isLittleEndian), view.getUint32(body + 8, isLittleEndian));
    frame.wireLength = view.getUint32(body + 16, isLittleEndian);
    this.pass(body + 20, recorded);
  }

  private readSimplePacket(view: DataView, body: number, size: number): void {
    requireBody(size, 4);
    const { frame } = this;
    const { snapLength } = this.enter(0);
    frame.seconds = NaN;
    frame.wireLength = view.getUint32(body, this.isLittleEndian);
    this.pass(body + 4, Math.min(frame.wireLength, snapLength, size - 4));
  }

  private enter(interfaceId: number): Interface {
    if (interfaceId >= this.interfaces.length)
      throw new Damage(`a packet is from interface ${interfaceId}, which the file does not describe`);
    this.frame.interfaceId = interfaceId;
    this.frame.linkType = this.interfaces[interfaceId].linkType;
    return this.interfaces[interfaceId];
  }

  private pass(start: number, recorded: number): void {
    checkPacketLength(recorded);
    this.frame.start = start;
    this.frame.end = start + recorded;
    this.sink.take(this.frame);
  }
}
