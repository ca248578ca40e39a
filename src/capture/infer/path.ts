// The path's delay and queue, and which losses that queue explains.
import type { Packets } from '../connection';
import type { Loss, PathEstimate } from '../diagnosis';
import type { History } from './history';
import { firstPassing, least, median, orNull, quantile, sortedSample } from './numbers';
import { isAck } from './packet-kinds';
import { getsLess, payloadRateOf } from './rate';

/** A wait within this share of the longest, or within so many packets' time of it, is that of a full queue. */
const NEARLY_FULL = { share: 0.1, packets: 2.5 };

/** Bounds the losses that one absurd length can make. */
const MOST_IN_A_PACKET = 64;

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
  const payloadRate = view.isTimed || losses.length > 1 ? payloadRateOf(history) : NaN;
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
  // Chance puts as many losses at the top as there are packets there.
  const samples = sortedSample(rtt);
  const byChance = samples.filter((sample) => sample - emptyRtt >= fullFrom).length / samples.length;
  const isPattern =
    atTop.filter(({ copy }) => copy === 1).length > 1 && atTop.length >= Math.min(0.5, 3 * byChance) * losses.length;
  // A queue that went on growing past a loss had room for the packet.
  const isQueue = isPattern && longestWait - fullWait < NEARLY_FULL.packets * packetTime + 0.03 * fullWait;
  if (isQueue) for (const loss of atTop) loss.byQueue = true;
  const isShared = view.isTimed && getsLess(history, payloadRate, emptyRtt + 2 * packetTime);
  const path = {
    rate: orNull((payloadRate * (mss + headerBytes)) / mss),
    baseRtt: baseRtt > 0 ? orNull(baseRtt) : null,
    queuePackets: isQueue && isEmptySeen && !isShared ? Math.max(1, Math.round(fullWait / packetTime + 0.25)) : null,
    longestWait: isEmptySeen ? orNull(longestWait) : null,
    isShared,
  };
  return [path, losses.map(({ rtt: _, ...loss }) => loss).sort((a, b) => a.time - b.time)];
}
