// Lays out one direction of a conversation as `Packets`: in order of time, with places that never wrap.
import { Bit, type Packets } from '../connection';
import type { Conversation } from './conversation';
import { NONE, rowOf, type Store } from './store';

/** One packet with a wild number must not carry the stream's position off with it. */
const LONGEST_STEP = 1 << 24;

/** Turns 32-bit sequence numbers into places, each the nearest to where the stream has got. */
class Unwrapper {
  private place = 0;

  constructor(private seq: number) {}

  placeOf(seq: number): number {
    return this.place + ((seq - this.seq) | 0);
  }

  follow(seq: number): void {
    const step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, (seq - this.seq) | 0));
    this.place += step;
    this.seq = (this.seq + step) | 0;
  }
}

/** The conversation's packets in file order, without those that were seen again. */
function membersOf(store: Store, { first, count, ends }: Conversation): Int32Array {
  const members = new Int32Array(count);
  let kept = 0;
  for (let packet = first; packet !== NONE;) {
    const page = store.pageOf(packet);
    const row = rowOf(packet);
    if (!ends[page.end[row]].repeats.isSeenAgain(page.repeat[row])) members[kept++] = packet;
    packet = page.next[row];
  }
  return members.subarray(0, kept);
}

/** How many ACKs come before the data that they acknowledge. */
function earlyAcks(store: Store, members: Int32Array, sender: number): number {
  let [early, highest, hasSent] = [0, 0, false];
  for (const packet of members) {
    const page = store.pageOf(packet);
    const row = rowOf(packet);
    const bits = page.bits[row];
    if (page.end[row] === sender) {
      const end = (page.seq[row] + page.length[row] + (bits & (Bit.Syn | Bit.Fin) ? 1 : 0)) | 0;
      if (!hasSent || ((end - highest) | 0) > 0) highest = end;
      hasSent = true;
    } else if (bits & Bit.Ack && (!hasSent || ((page.ack[row] - highest) | 0) > 0)) {
      early++;
    }
  }
  return early;
}

/**
 * Where times fall, either the file is out of order, as when two interfaces were written in turns, or the clock was
 * wrong. The order in which fewer ACKs precede their data is the true one.
 */
function inOrder(store: Store, members: Int32Array, sender: number): Int32Array {
  const timeOf = (packet: number): number => store.pageOf(packet).time[rowOf(packet)];
  const sorted = members.toSorted((a, b) => timeOf(a) - timeOf(b) || a - b);
  return earlyAcks(store, sorted, sender) <= earlyAcks(store, members, sender) ? sorted : members;
}

/** The columns share one buffer, since most of the cost of a short connection would be in allocating them. */
function emptyPackets(count: number, edgeCount: number): Packets {
  const buffer = new ArrayBuffer(40 * count + 8 * edgeCount + 4);
  let used = 0;
  function column<T extends ArrayBufferView>(
    Type: new (buffer: ArrayBuffer, at: number, size: number) => T,
    size = count,
  ): T {
    const made = new Type(buffer, used, size);
    used += made.byteLength;
    return made;
  }
  return {
    count,
    time: column(Float64Array),
    seq: column(Float64Array),
    sackEdges: column(Float64Array, edgeCount),
    frame: column(Uint32Array),
    length: column(Uint32Array),
    stamp: column(Uint32Array),
    echo: column(Uint32Array),
    sackAt: column(Uint32Array, count + 1),
    bits: column(Uint16Array),
    window: column(Uint16Array),
  };
}

/** Moves every place so that 0 is the lowest byte sent or asked for. */
function startAtLowest({ count, seq, bits, length, sackEdges }: Packets): void {
  let lowest = Infinity;
  for (let p = 0; p < count; p++) {
    const namesByte = bits[p] & Bit.FromSender ? length[p] > 0 : !(bits[p] & Bit.Reset);
    if (namesByte && seq[p] < lowest) lowest = seq[p];
  }
  for (let p = 0; p < count; p++) seq[p] -= lowest;
  for (let edge = 0; edge < sackEdges.length; edge++) sackEdges[edge] -= lowest;
}

/** What lies before the stream, such as a keep-alive or a stray, sends and acknowledges none of it. */
function clampAtStart({ count, seq, bits, length }: Packets): void {
  for (let p = 0; p < count; p++) {
    if (!(seq[p] < 0)) continue;
    seq[p] = 0;
    if (bits[p] & Bit.FromSender) length[p] = 0;
  }
}

/** `sender` is the end whose data it is, and `origin` the time in the store that counts as 0. */
export function packetsOf(store: Store, conversation: Conversation, sender: number, origin: number): Packets {
  const inFileOrder = membersOf(store, conversation);
  const members = conversation.isInOrder ? inFileOrder : inOrder(store, inFileOrder, sender);
  const packets = emptyPackets(members.length, conversation.ends[1 - sender].edgeCount);
  const { offer, synSeq, firstSeq } = conversation.ends[sender];
  const stream = new Unwrapper(offer ? (synSeq + 1) | 0 : firstSeq);
  let time = 0;
  let edges = 0;
  let lowest = 0;
  for (let p = 0; p < members.length; p++) {
    const page = store.pageOf(members[p]);
    const row = rowOf(members[p]);
    const bits = page.bits[row];
    const isSenders = page.end[row] === sender;
    const seq = isSenders ? (page.seq[row] + (bits & Bit.Syn ? 1 : 0)) | 0 : page.ack[row];
    if (isSenders || bits & Bit.Ack) {
      packets.seq[p] = isSenders && bits & Bit.Syn ? 0 : stream.placeOf(seq);
      lowest = Math.min(lowest, packets.seq[p]);
      stream.follow(seq);
    } else {
      packets.seq[p] = NaN;
    }
    packets.time[p] = time = Math.max(time, page.time[row] - origin);
    packets.frame[p] = page.frame[row];
    packets.bits[p] = isSenders ? bits | Bit.FromSender : bits;
    packets.length[p] = page.length[row];
    packets.window[p] = page.window[row];
    packets.stamp[p] = page.stamp[row];
    packets.echo[p] = page.echo[row];
    if (!isSenders)
      for (let at = page.edgesAt[row]; at < page.edgesAt[row + 1]; at++)
        packets.sackEdges[edges++] = stream.placeOf(page.edges[at]);
    packets.sackAt[p + 1] = edges;
  }
  // Room was made for those of packets that were seen again, too.
  packets.sackEdges = packets.sackEdges.subarray(0, edges);
  if (!offer) startAtLowest(packets);
  if (!offer || lowest < 0) clampAtStart(packets);
  return packets;
}
