// IPv4 (RFC 791) and IPv6 (RFC 8200), as far as the TCP header.
import type { Frame } from './frame';
import { MAX_PACKET_BYTES } from './limits';
import { ADDRESS_WORDS, mix, Outcome, type Segment } from './segment';
import { readTcp } from './tcp';

enum Protocol {
  HopByHop = 0,
  Tcp = 6,
  Routing = 43,
  Fragment = 44,
  Authentication = 51,
  DestinationOptions = 60,
}

const [IPV4_HEADER, IPV6_HEADER] = [20, 40];

export function readIp(frame: Frame, at: number, segment: Segment): Outcome {
  if (at >= frame.end) return Outcome.TooShort;
  const version = frame.view.getUint8(at) >> 4;
  if (version === 4) return readIpv4(frame, at, segment);
  return version === 6 ? readIpv6(frame, at, segment) : Outcome.OtherTraffic;
}

/** For a packet that gives its length as 0, because the network card is yet to cut it up or it is over 64 kB. */
const lengthOnWire = (frame: Frame, at: number): number => frame.wireLength - (at - frame.start);

function readIpv4(frame: Frame, at: number, segment: Segment): Outcome {
  const { view } = frame;
  if (at + IPV4_HEADER > frame.end) return Outcome.TooShort;
  if (view.getUint8(at + 9) !== Protocol.Tcp) return Outcome.OtherTraffic;
  segment.ipHeader = (view.getUint8(at) & 0xf) * 4;
  if (segment.ipHeader < IPV4_HEADER) return Outcome.Malformed;
  segment.isIpv6 = false;
  segment.source[0] = view.getInt32(at + 12);
  segment.destination[0] = view.getInt32(at + 16);
  segment.id = view.getUint16(at + 4);
  segment.place = mix(segment.place, view.getUint8(at + 8));
  const fragment = view.getUint16(at + 6);
  segment.isFragment = (fragment & 0x3fff) !== 0;
  const length = view.getUint16(at + 2) || lengthOnWire(frame, at);
  return readCarried(frame, at, length, (fragment & 0x1fff) * 8, segment);
}

function readIpv6(frame: Frame, at: number, segment: Segment): Outcome {
  const { view, end } = frame;
  if (at + IPV6_HEADER > end) return Outcome.TooShort;
  segment.id = 0;
  segment.isFragment = false;
  let next = at + IPV6_HEADER;
  let offset = 0;
  for (let protocol: Protocol = view.getUint8(at + 6); protocol !== Protocol.Tcp;) {
    if (offset > 0 || !isExtension(protocol)) return Outcome.OtherTraffic;
    if (next + 8 > end) return Outcome.TooShort;
    const units = view.getUint8(next + 1);
    const size =
      protocol === Protocol.Fragment ? 8 : protocol === Protocol.Authentication ? 4 * units + 8 : 8 * units + 8;
    if (protocol === Protocol.Fragment) {
      segment.isFragment = true;
      segment.id = view.getInt32(next + 4);
      offset = view.getUint16(next + 2) & 0xfff8;
    }
    protocol = view.getUint8(next);
    next += size;
  }
  segment.ipHeader = next - at;
  segment.isIpv6 = true;
  for (let word = 0; word < ADDRESS_WORDS; word++) {
    segment.source[word] = view.getInt32(at + 8 + 4 * word);
    segment.destination[word] = view.getInt32(at + 24 + 4 * word);
  }
  segment.place = mix(segment.place, view.getUint8(at + 7));
  const carried = view.getUint16(at + 4);
  return readCarried(frame, at, carried > 0 ? IPV6_HEADER + carried : lengthOnWire(frame, at), offset, segment);
}

const isExtension = (protocol: Protocol): boolean =>
  protocol === Protocol.HopByHop ||
  protocol === Protocol.Routing ||
  protocol === Protocol.Fragment ||
  protocol === Protocol.Authentication ||
  protocol === Protocol.DestinationOptions;

function readCarried(frame: Frame, at: number, length: number, offset: number, segment: Segment): Outcome {
  if (length < segment.ipHeader || length > MAX_PACKET_BYTES) return Outcome.Malformed;
  const carried = length - segment.ipHeader;
  segment.fragmentEnd = offset + carried;
  return offset > 0 ? Outcome.LaterFragment : readTcp(frame, at + segment.ipHeader, carried, segment);
}

/** As RFC 5952 writes an IPv6 address. */
export function formatAddress(words: readonly number[]): string {
  if (words.length === 1) return [24, 16, 8, 0].map((shift) => (words[0] >>> shift) & 0xff).join('.');
  const full = words.flatMap((word) => [word >>> 16, word & 0xffff].map((group) => group.toString(16))).join(':');
  const zeros = [...full.matchAll(/\b0(:0)+\b/g)].sort((a, b) => b[0].length - a[0].length).at(0);
  if (!zeros) return full;
  return `${full.slice(0, Math.max(0, zeros.index - 1))}::${full.slice(zeros.index + zeros[0].length + 1)}`;
}
