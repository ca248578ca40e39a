// The pcap format (draft-ietf-opsawg-pcap), and the older forms that tcpdump still reads.
import { formatBytes, formatSize } from '../../units/format';
import { CaptureError } from '../connection';
import { Damage, Frame, type Format, type FrameSink } from './frame';
import { MAX_PACKET_BYTES } from './limits';
import { isReadable, refusalOfLink } from './link-types';

const FILE_HEADER = 24;

/** By magic number. The last was written by a patched libpcap of some Linux distributions. */
const DIALECTS = new Map([
  [0xa1b2c3d4, { ticksPerSecond: 1e6, recordHeader: 16 }],
  [0xa1b23c4d, { ticksPerSecond: 1e9, recordHeader: 16 }],
  [0xa1b2cd34, { ticksPerSecond: 1e6, recordHeader: 24 }],
]);

export const isPcap = (head: DataView): boolean =>
  DIALECTS.has(head.getUint32(0)) || DIALECTS.has(head.getUint32(0, true));

export function checkPacketLength(length: number): void {
  if (length <= MAX_PACKET_BYTES) return;
  throw new Damage(`a packet claims ${formatBytes(length)}, and the limit is ${formatSize(MAX_PACKET_BYTES)}`);
}

export class PcapFormat implements Format {
  private readonly frame = new Frame();
  private isLittleEndian = false;
  private ticksPerSecond = 0;
  /** 0 until the file's header is read. */
  private recordHeader = 0;
  /** Before version 2.4, a record's two lengths may be the other way round. */
  private maySwapLengths = false;

  constructor(private readonly sink: FrameSink) {}

  read(view: DataView, size: number): number {
    let at = 0;
    if (this.recordHeader === 0) {
      if (size < FILE_HEADER) return 0;
      this.readHeader(view);
      at = FILE_HEADER;
    }
    const { frame, isLittleEndian, recordHeader } = this;
    frame.view = view;
    while (at + recordHeader <= size) {
      const first = view.getUint32(at + 8, isLittleEndian);
      const second = view.getUint32(at + 12, isLittleEndian);
      const isSwapped = this.maySwapLengths && first > second;
      const recorded = isSwapped ? second : first;
      checkPacketLength(recorded);
      if (first === 0 && second === 0) throw new Damage('there are zeros where a packet should begin');
      const ticks = view.getUint32(at + 4, isLittleEndian);
      if (ticks > this.ticksPerSecond && first > second && !isSwapped)
        throw new Damage('neither the time nor the length of a packet can be right');
      frame.start = at + recordHeader;
      frame.end = frame.start + recorded;
      if (frame.end > size) break;
      frame.wireLength = isSwapped ? first : second;
      frame.seconds = view.getUint32(at, isLittleEndian);
      frame.fraction = ticks / this.ticksPerSecond;
      this.sink.take(frame);
      at = frame.end;
    }
    return at;
  }

  private readHeader(view: DataView): void {
    const isLittleEndian = (this.isLittleEndian = !DIALECTS.has(view.getUint32(0)));
    const dialect = DIALECTS.get(view.getUint32(0, isLittleEndian))!;
    const [major, minor] = [view.getUint16(4, isLittleEndian), view.getUint16(6, isLittleEndian)];
    if (major !== 2) throw new Damage(`it claims version ${major}.${minor} of pcap, and only version 2 is known`);
    this.ticksPerSecond = dialect.ticksPerSecond;
    this.recordHeader = dialect.recordHeader;
    this.maySwapLengths = minor < 4;
    // The upper bits tell of a frame check sequence, which IP's own length leaves out.
    this.frame.linkType = view.getUint32(20, isLittleEndian) & 0xffff;
    if (!isReadable(this.frame.linkType)) throw new CaptureError(refusalOfLink(this.frame.linkType));
  }
}
