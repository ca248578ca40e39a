// The TCP header (RFC 9293 §3.1) and its options.
import { Bit } from '../connection';
import type { Frame } from './frame';
import { Outcome, type Segment } from './segment';

export enum TcpOption {
  End = 0,
  Nop = 1,
  Mss = 2,
  WindowScale = 3,
  SackPermitted = 4,
  Sack = 5,
  Timestamps = 8,
}

/** RFC 7323 §2.3. */
export const LARGEST_SHIFT = 14;

const TCP_HEADER = 20;
/** The checksum and the urgent pointer are not needed. */
const UP_TO_WINDOW = 16;

/** `size` is that of header and payload on the wire. */
export function readTcp({ view, end }: Frame, at: number, size: number, segment: Segment): Outcome {
  if (size < TCP_HEADER) return Outcome.Malformed;
  if (at + UP_TO_WINDOW > end) return Outcome.TooShort;
  const header = (view.getUint8(at + 12) >> 4) * 4;
  if (header < TCP_HEADER || header > size) return Outcome.Malformed;
  segment.sourcePort = view.getUint16(at);
  segment.destinationPort = view.getUint16(at + 2);
  segment.seq = view.getInt32(at + 4);
  segment.ack = view.getInt32(at + 8);
  segment.bits = view.getUint8(at + 13);
  segment.window = view.getUint16(at + 14);
  segment.tcpHeader = header;
  segment.length = size - header;
  segment.stamp = segment.echo = segment.edgeCount = 0;
  segment.mss = segment.scale = -1;
  segment.permitsSack = false;
  if (header === TCP_HEADER) return Outcome.Tcp;
  if (at + header > end) segment.bits |= Bit.OptionsCut;
  readOptions(view, at + TCP_HEADER, Math.min(end, at + header), segment);
  return Outcome.Tcp;
}

function readOptions(view: DataView, at: number, end: number, segment: Segment): void {
  while (at + 2 <= end) {
    const kind: TcpOption = view.getUint8(at);
    if (kind === TcpOption.Nop) {
      at++;
      continue;
    }
    const length = view.getUint8(at + 1);
    if (kind === TcpOption.End || length < 2) return;
    const present = Math.min(length, end - at);
    if (kind === TcpOption.Timestamps && present === 10) {
      segment.bits |= Bit.Stamped;
      segment.stamp = view.getInt32(at + 2);
      segment.echo = view.getInt32(at + 6);
    } else if (kind === TcpOption.Sack) {
      segment.edgeCount = 2 * ((present - 2) >> 3);
      for (let edge = 0; edge < segment.edgeCount; edge++) segment.edges[edge] = view.getInt32(at + 2 + 4 * edge);
    } else if (kind === TcpOption.Mss && present === 4) {
      segment.mss = view.getUint16(at + 2);
    } else if (kind === TcpOption.WindowScale && present === 3) {
      segment.scale = Math.min(LARGEST_SHIFT, view.getUint8(at + 2));
    } else if (kind === TcpOption.SackPermitted) {
      segment.permitsSack = true;
    }
    at += length;
  }
}
