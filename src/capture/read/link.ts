// Finds the IP packet in a frame.
import type { Frame } from './frame';
import { readIp } from './ip';
import { Link } from './link-types';
import { mix, Outcome, type Segment } from './segment';

enum EtherType {
  /** Up to here it is the length of an 802.3 frame instead. */
  LongestFrame = 1500,
  Ipv4 = 0x0800,
  Ipv6 = 0x86dd,
  Vlan = 0x8100,
  OuterVlan = 0x88a8,
  OldOuterVlan = 0x9100,
  Mpls = 0x8847,
  PppoeSession = 0x8864,
}

const [PPP_IPV4, PPP_IPV6, PPP_ADDRESS_AND_CONTROL] = [0x21, 0x57, 0xff03];
const PPPOE_HEADER = 6;
const SNAP = 0xaaaa0300;

/** AF_INET, and AF_INET6 as Linux, Windows, NetBSD, FreeBSD and macOS number it. */
const IP_FAMILIES = new Set([2, 10, 23, 24, 28, 30]);

/** Fills `segment` from the headers of every layer. */
export function readHeaders(frame: Frame, segment: Segment): Outcome {
  const { start } = frame;
  segment.place = frame.interfaceId;
  switch (frame.linkType as Link) {
    case Link.Ethernet:
      return readAddressed(frame, segment, 14, 12);
    case Link.Cooked:
      return readAddressed(frame, segment, 16, 14);
    case Link.Cooked2:
      return readAddressed(frame, segment, 20, 0);
    case Link.Raw:
    case Link.OldRaw:
    case Link.OpenBsdRaw:
    case Link.RawIpv4:
    case Link.RawIpv6:
      return readIp(frame, start, segment);
    case Link.Loopback:
    case Link.OpenBsdLoopback:
      return readLoopback(frame, segment);
    case Link.Fddi:
      return readSnap(frame, start + 13, segment);
    case Link.Ppp:
    case Link.PppSerial:
      return readPpp(frame, start, segment);
    case Link.Pppoe:
      return readPpp(frame, start + PPPOE_HEADER, segment);
    default:
      return Outcome.UnknownLink;
  }
}

/** A header that says where the frame was seen in its first 12 bytes, and has an EtherType at `typeAt`. */
function readAddressed(frame: Frame, segment: Segment, size: number, typeAt: number): Outcome {
  const { view, start } = frame;
  if (start + size > frame.end) return Outcome.TooShort;
  for (let at = start; at < start + 12; at += 4) segment.place = mix(segment.place, view.getInt32(at));
  const type = view.getUint16(start + typeAt);
  if (type <= EtherType.LongestFrame) return readSnap(frame, start + size, segment);
  return readTyped(frame, start + size, type, segment);
}

function readTyped(frame: Frame, at: number, type: EtherType, segment: Segment): Outcome {
  const { view, end } = frame;
  for (; type === EtherType.Vlan || type === EtherType.OuterVlan || type === EtherType.OldOuterVlan; at += 4) {
    if (at + 4 > end) return Outcome.TooShort;
    segment.place = mix(segment.place, view.getUint16(at) & 0xfff);
    type = view.getUint16(at + 2);
  }
  if (type === EtherType.Ipv4 || type === EtherType.Ipv6) return readIp(frame, at, segment);
  if (type === EtherType.PppoeSession) return readPpp(frame, at + PPPOE_HEADER, segment);
  if (type !== EtherType.Mpls) return Outcome.OtherTraffic;
  // The last label says that it is the last.
  while (at + 4 <= end && !(view.getUint8(at + 2) & 1)) at += 4;
  return readIp(frame, at + 4, segment);
}

/** RFC 1042. */
function readSnap(frame: Frame, at: number, segment: Segment): Outcome {
  if (at + 8 > frame.end || frame.view.getUint32(at) !== SNAP) return Outcome.OtherTraffic;
  return readTyped(frame, at + 8, frame.view.getUint16(at + 6), segment);
}

function readPpp(frame: Frame, at: number, segment: Segment): Outcome {
  const { view } = frame;
  if (at + 4 > frame.end) return Outcome.OtherTraffic;
  if (view.getUint16(at) === PPP_ADDRESS_AND_CONTROL) at += 2;
  // The protocol's leading zero may be left out (RFC 1661 §6.5).
  if (view.getUint8(at) === 0) at++;
  const protocol = view.getUint8(at);
  return protocol === PPP_IPV4 || protocol === PPP_IPV6 ? readIp(frame, at + 1, segment) : Outcome.OtherTraffic;
}

/** The address family is in the byte order of the machine that captured, which need not be the file's. */
function readLoopback(frame: Frame, segment: Segment): Outcome {
  const { view, start } = frame;
  if (start + 4 > frame.end) return Outcome.TooShort;
  const family = Math.min(view.getUint32(start), view.getUint32(start, true));
  return IP_FAMILIES.has(family) ? readIp(frame, start + 4, segment) : Outcome.OtherTraffic;
}
