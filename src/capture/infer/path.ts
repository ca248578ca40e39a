// The path, from the ACKs. While packets wait at the narrowest link, they leave it at its rate.
import type { Packets } from '../connection';
import type { Loss, PathEstimate } from '../diagnosis';
import { Did, type History } from './history';
import { firstPassing, least, median, orNull, quantile, sortedSample } from './numbers';
import { isAck } from './packet-kinds';

/** A rate is taken over at least so many segments, and so long, to even out the ACKs. */
const STRETCH = { segments: 8, time: 0.004 };

/** The link's rate is the highest on which so many stretches, and such a share of all, agree this closely. */
const AGREEMENT = { stretches: 3, share: 0.15, within: 0.04 };

/** A wait within this share of the longest, or within so many packets' time of it, is that of a full queue. */
const NEARLY_FULL = { share: 0.1, packets: 2.5 };

/** Bounds the losses that one absurd length can make. */
const MOST_IN_A_PACKET = 64;

/** Payload bits a second, over each stretch in which a queue stood. */
function busyRates(history: History): number[] {
  const { view, rtt, arrived, did, mss, minRtt } = history;
  const { time, isTimed } = view;
  const rates: number[] = [];
  for (let packet = 0, start = -1, last = -1; packet < view.count; packet++) {
    if (!isAck(view, packet) || !(arrived[packet] > arrived[packet - 1])) continue;
    // It was waiting behind the segment before it, unless it had not even reached the link when that one left.
    const isQueued = isTimed ? rtt[packet] - (time[packet] - time[last]) >= minRtt : !(did[packet] & Did.Repairing);
    if (last < 0 || !isQueued) start = packet;
    const [bytes, length] = [arrived[packet] - arrived[start], time[packet] - time[start]];
    if (bytes >= STRETCH.segments * mss && length >= STRETCH.time) {
      rates.push((8 * bytes) / length);
      start = packet;
    }
    last = packet;
  }
  return rates;
}

/** Other traffic lowers a rate, and ACKs that come in a bunch raise one, but by no steady amount. */
function agreedRate(rates: Float64Array): number {
  const needed = Math.max(AGREEMENT.stretches, Math.ceil(AGREEMENT.share * rates.length));
  for (let top = rates.length - 1; top >= needed - 1; top--) {
    if (rates[top - needed + 1] < rates[top] * (1 - AGREEMENT.within)) continue;
    const near = rates.filter((rate) => Math.abs(rate / rates[top - (needed >> 1)] - 1) <= AGREEMENT.within);
    return near.reduce((sum, rate) => sum + rate, 0) / near.length;
  }
  return NaN;
}

function lastAckBefore(view: Packets, packet: number): number {
  const earliest = Math.max(0, packet - 64);
  do packet--;
  while (packet > earliest && !isAck(view, packet));
  return packet;
}

/** The highest round trip of the few segments that were sent just before and just after a packet. */
function rttAround({ view, rtt, through, pipe }: History, packet: number): number {
  const ack = firstPassing(packet, view.count, (each) => through[each] - pipe[each] >= through[packet]);
  let highest = NaN;
  for (const step of [-1, 1]) {
    let each = step < 0 ? ack - 1 : ack;
    for (let left = 16; left > 0 && each > packet && each < view.count && !(rtt[each] > 0); left--) each += step;
    if (!(rtt[each] <= highest) && rtt[each] > 0) highest = rtt[each];
  }
  // A full queue goes on delivering. Where the ACKs stop, the link itself did.
  return view.time[ack] - view.time[lastAckBefore(view, ack)] < highest / 2 ? highest : NaN;
}

/** Each copy that a needed retransmission made up for, with the round trip at the time. */
function lossesOf(history: History): (Loss & { rtt: number })[] {
  const { ledger, view, mss } = history;
  return ledger.resends.flatMap(({ from, to, piece, previous, copy, needless, cause }) => {
    if (needless || cause === 'unexplained') return [];
    const packet = previous?.packet ?? ledger.packetOf(piece);
    const [time, rtt, first] = [view.time[packet], rttAround(history, packet), ledger.segmentAt(from)];
    const length = Math.min(Math.ceil((to - from) / mss), MOST_IN_A_PACKET);
    return Array.from({ length }, (_, more) => ({ segment: first + more, copy: copy - 1, time, rtt, byQueue: false }));
  });
}

/** Whether the pipe was short of full when the round trip was least, so that no queue can have stood. */
function sawEmptyQueue({ rtt, pipe, minRtt }: History, payloadRate: number): boolean {
  const ack = rtt.findIndex((sample) => sample <= minRtt * 1.01);
  return ack > 0 && 8 * pipe[ack - 1] < 0.95 * payloadRate * minRtt;
}

export function pathOf(history: History, headerBytes: number, handshakeRtt: number): [PathEstimate, Loss[]] {
  const { mss, rtt, minRtt, view, handshake } = history;
  const losses = lossesOf(history);
  // Without the waits there is no telling when the link was busy, unless it overflowed.
  const rates = sortedSample(view.isTimed || losses.length > 1 ? busyRates(history) : []);
  const payloadRate = agreedRate(rates);
  const packetTime = (8 * mss) / payloadRate;
  const leastOfData = least(rtt);
  const isEmptySeen = handshake || sawEmptyQueue(history, payloadRate);
  const baseRtt = isEmptySeen ? Math.min(handshakeRtt || Infinity, leastOfData - (packetTime || 0)) : NaN;
  const emptyRtt = baseRtt + packetTime || minRtt;
  // The few longest are often of ACKs that the receiver held back.
  const longestWait = Math.max(0, quantile(rtt, 0.98) - emptyRtt);
  const fullFrom = longestWait - Math.max(NEARLY_FULL.share * longestWait, NEARLY_FULL.packets * packetTime);
  const atTop = losses.filter((loss) => loss.rtt - emptyRtt >= Math.max(fullFrom, 2 * packetTime));
  const fullWait = median(atTop.map((loss) => loss.rtt - emptyRtt));
  // A queue that went on growing past a loss had room for the packet. A few among many may be chance.
  const isPattern = atTop.filter(({ copy }) => copy === 1).length >= Math.max(2, Math.min(10, losses.length / 4));
  const isQueue = isPattern && longestWait - fullWait < NEARLY_FULL.packets * packetTime + 0.03 * fullWait;
  if (isQueue) for (const loss of atTop) loss.byQueue = true;
  const isShared = view.isTimed && rates[rates.length >> 1] < 0.85 * payloadRate;
  const path = {
    rate: orNull((payloadRate * (mss + headerBytes)) / mss),
    baseRtt: baseRtt > 0 ? orNull(baseRtt) : null,
    queuePackets: isQueue && isEmptySeen && !isShared ? Math.max(1, Math.round(fullWait / packetTime + 0.25)) : null,
    longestWait: isEmptySeen ? orNull(longestWait) : null,
    isShared,
  };
  return [path, losses.map(({ rtt: _, ...loss }) => loss).sort((a, b) => a.time - b.time)];
}
