// Where on the path a capture was taken: each end answers at once if it is near.
import { Bit, type Packets } from '../connection';
import type { CapturePoint } from '../diagnosis';
import { isAck, isData, isFromSender, isStamped, stampsApart } from './packet-kinds';

export interface Vantage {
  point: CapturePoint | null;
  /** The least round trips from the capture to each end; NaN if nothing shows one. */
  toSender: number;
  toReceiver: number;
  /** The whole round trip of the handshake; NaN without one, or if a SYN was repeated. */
  handshakeRtt: number;
  /** NaN unless the capture shows both parts, or was taken at the sender. */
  minRtt: number;
}

/** An end that is within this share of the round trip is where the capture was taken. */
const NEAR = 0.1;

/** A host can take this long to answer, so a shorter round trip does not tell where its time went. */
const HOST_DELAY = 0.001;

/** From one end's SYN to the other's answer. */
function answerToSyn({ count, bits, time }: Packets, side: number): number {
  let sent = NaN;
  for (let packet = 0; packet < count; packet++) {
    const isOwn = (bits[packet] & Bit.FromSender) === side;
    if (!isOwn && bits[packet] & Bit.Ack && sent >= 0) return time[packet] - sent;
    if (!isOwn || !(bits[packet] & Bit.Syn)) continue;
    if (sent >= 0) break;
    sent = time[packet];
  }
  return NaN;
}

/** From a segment to the first ACK that covers it. */
function quickestAck(packets: Packets): number {
  const { count, time, seq, length } = packets;
  let [least, highest, waiting] = [Infinity, 0, 0];
  for (let packet = 0; packet < count; packet++) {
    if (!isAck(packets, packet)) continue;
    for (; waiting < packet; waiting++) {
      const end = seq[waiting] + length[waiting];
      if (!isData(packets, waiting) || end <= highest) continue;
      if (end > seq[packet]) break;
      // The ACK of a segment that fills a gap may answer a copy that the capture does not have.
      if (seq[waiting] === highest) least = Math.min(least, time[packet] - time[waiting]);
      highest = end;
    }
  }
  return least;
}

/** Tells, for each packet of the sender's, when the timestamp that it echoes first passed the capture. */
export function forEachEcho(packets: Packets, visit: (packet: number, since: number) => void): void {
  const { count, time, stamp, echo } = packets;
  let echoed = 0;
  const isStampedAck = (packet: number): boolean => !isFromSender(packets, packet) && isStamped(packets, packet);
  for (let packet = 0; packet < count; packet++) {
    if (!isFromSender(packets, packet) || !isStamped(packets, packet) || !(packets.bits[packet] & Bit.Ack)) continue;
    while (echoed < packet && (!isStampedAck(echoed) || stampsApart(stamp[echoed], echo[packet]) < 0)) echoed++;
    if (echoed < packet && stamp[echoed] === echo[packet]) visit(packet, time[echoed]);
  }
}

function quickestEcho(packets: Packets): number {
  let least = Infinity;
  let first = NaN;
  forEachEcho(packets, (packet, since) => {
    // The first timestamp may have been in use before the capture began.
    if (Number.isNaN(first)) first = since;
    if (since > first) least = Math.min(least, packets.time[packet] - since);
  });
  return least;
}

/** From the ACK that first makes room for a segment to that segment. */
function quickestUseOfRoom(packets: Packets, shift: number): number {
  const { count, time, seq, length, window, bits } = packets;
  const edgeOf = (ack: number): number => seq[ack] + window[ack] * 2 ** (bits[ack] & Bit.Syn ? 0 : shift);
  let least = Infinity;
  for (let packet = 0, ack = 0; packet < count; packet++) {
    if (!isData(packets, packet) || length[packet] === 1) continue;
    while (ack < packet && !(isAck(packets, ack) && edgeOf(ack) >= seq[packet] + length[packet])) ack++;
    if (ack < packet) least = Math.min(least, time[packet] - time[ack]);
  }
  return least;
}

/** With no round trip to the sender: whether data follows ACKs at once, or ACKs follow data. */
function pointByTurns(packets: Packets): CapturePoint | null {
  const { count, time } = packets;
  let [bySender, byReceiver] = [0, 0];
  for (let packet = 1, turn = 0; packet < count; packet++) {
    if (isFromSender(packets, packet) === isFromSender(packets, packet - 1)) continue;
    const gap = time[packet] - time[packet - 1];
    if (isData(packets, packet) && gap < turn * NEAR * 2) bySender++;
    if (isData(packets, packet) && turn < gap * NEAR * 2) byReceiver++;
    turn = gap;
  }
  if (Math.max(bySender, byReceiver) < 4 * Math.min(bySender, byReceiver) + 8) return null;
  return bySender > byReceiver ? 'sender' : 'receiver';
}

function pointOf(packets: Packets, toSender: number, toReceiver: number): CapturePoint | null {
  if (Number.isNaN(toReceiver)) return null;
  if (Number.isNaN(toSender)) {
    const point = pointByTurns(packets);
    return toReceiver > HOST_DELAY === (point === 'sender') ? point : null;
  }
  const whole = toSender + toReceiver;
  if (toSender < NEAR * whole) return 'sender';
  if (toReceiver < NEAR * whole) return 'receiver';
  return Math.min(toSender, toReceiver) > HOST_DELAY ? 'between' : null;
}

function leastOf(handshake: number, data: number): number {
  const least = Math.min(Number.isNaN(handshake) ? Infinity : handshake, data);
  return least < Infinity ? least : NaN;
}

/** `shift` is that of the receiver's window; NaN if no SYN gives it. */
export function vantageOf(packets: Packets, shift: number): Vantage {
  const [ofReceiver, ofSender] = [answerToSyn(packets, Bit.FromSender), answerToSyn(packets, 0)];
  // A simulator's export can have a handshake that takes no time.
  const handshakeRtt = ofReceiver + ofSender || NaN;
  const toReceiver = leastOf(ofReceiver || NaN, quickestAck(packets));
  const byData = (): number =>
    Math.min(quickestEcho(packets), shift >= 0 ? quickestUseOfRoom(packets, shift) : Infinity);
  const toSender = leastOf(ofSender, ofSender < NEAR * toReceiver ? Infinity : byData());
  const point = pointOf(packets, toSender, toReceiver);
  const minRtt = toReceiver + (point === 'sender' ? toSender || 0 : toSender);
  return { point, toSender, toReceiver, handshakeRtt, minRtt };
}
