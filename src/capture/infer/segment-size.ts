// The payload of a full segment. A SYN gives only its upper bound, and a capture can hold several as one packet.
import { TIMESTAMP_BYTES } from '../../scenario/path';
import { Bit, type Connection, type Packets } from '../connection';
import { isData, isStamped } from './packet-kinds';

/** What every path carries (RFC 9293 §3.7.1), less room for options. A smaller divisor of two lengths is chance. */
const SMALLEST_LIKELY = 500;
const ETHERNET_MTU = 1500;
const PACKETS_READ = 5000;

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

export function segmentSize({ offers, headerBytes }: Connection, packets: Packets): number {
  const bytesByLength = new Map<number, number>();
  // The last segment of a write is pushed, so one that is not was cut to size.
  const cutToSize = new Set<number>();
  let [options, pushes] = [0, 0];
  for (let packet = 0, read = 0; packet < packets.count && read < PACKETS_READ; packet++) {
    if (!isData(packets, packet)) continue;
    const length = packets.length[packet];
    read++;
    bytesByLength.set(length, (bytesByLength.get(length) ?? 0) + length);
    if ((packets.bits[packet] & (Bit.Push | Bit.Fin)) === 0) cutToSize.add(length);
    else pushes++;
    if (isStamped(packets, packet)) options = TIMESTAMP_BYTES;
  }
  const offered = Math.min(offers.sender?.mss || Infinity, offers.receiver?.mss || Infinity) - options;
  const isOffered = offered > 0 && offered < Infinity;
  const likely = isOffered ? offered : Math.max(1, ETHERNET_MTU - headerBytes);
  const common = [...bytesByLength].sort((a, b) => b[1] - a[1]).map(([length]) => length);
  if (common.length === 0 || common.slice(0, 3).some((length) => length % likely === 0)) return likely;
  const unit = common.slice(0, 4).reduce((size, length) => {
    const divisor = divisorOf(size, length);
    return divisor >= SMALLEST_LIKELY && size > likely ? divisor : size;
  });
  // A sender that never pushes shows nothing by it.
  if (isOffered && pushes === 0) cutToSize.clear();
  const isRepeated = bytesByLength.get(unit) !== unit;
  if (unit > likely) return isOffered || !isRepeated ? likely : unit;
  return isRepeated && (cutToSize.has(unit) || unit !== common[0]) ? unit : likely;
}
