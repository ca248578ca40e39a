// The path's rate, from the ACKs. While packets wait at the narrowest link, they leave it at its rate.
import { Bit } from '../connection';
import { Did, type History } from './history';
import { quantile, sortedSample } from './numbers';
import { isAck } from './packet-kinds';
import { SHRUNK } from './receiver';

/** A rate is taken over at least so many segments, and so long, to even out the ACKs. */
const STRETCH = { segments: 8, time: 0.004 };

/** The link's rate is the highest on which so many stretches, and such a share of all, agree this closely. */
const AGREEMENT = { stretches: 3, share: 0.15, within: 0.04 };

/** Behind a queue that never empties, less than this share of the rate, for this share of the time, is not all of it. */
const SHORT = { rate: 0.8, time: 0.25 };

/** Each ACK of news, and whether the path times it. Once the receiver's buffer fills, its application does. */
function forEachDelivery({ view, arrived }: History, visit: (packet: number, isOfPath: boolean) => void): void {
  for (let packet = 1, largest = 0; packet < view.count; packet++) {
    if (!isAck(view, packet) || view.bits[packet] & Bit.Syn) continue;
    largest = Math.max(largest, view.window[packet]);
    if (arrived[packet] > arrived[packet - 1]) visit(packet, view.window[packet] >= SHRUNK * largest);
  }
}

/** Payload bits a second, over each stretch in which a queue stood. */
function busyRates(history: History): number[] {
  const { view, rtt, arrived, did, mss, minRtt } = history;
  const { time, isTimed } = view;
  const rates: number[] = [];
  let [start, last] = [-1, -1];
  forEachDelivery(history, (packet, isOfPath) => {
    // It was waiting behind the segment before it, unless it had not even reached the link when that one left.
    const isQueued = isTimed ? rtt[packet] - (time[packet] - time[last]) >= minRtt : !(did[packet] & Did.Repairing);
    if (last < 0 || !isQueued || !isOfPath) start = packet;
    const bytes = arrived[packet] - arrived[start];
    if (bytes >= STRETCH.segments * mss && time[packet] - time[start] >= STRETCH.time) {
      rates.push((8 * bytes) / (time[packet] - time[start]));
      start = packet;
    }
    last = packet;
  });
  return rates;
}

/** Of payload; NaN if it does not show. Other traffic lowers a rate and bunched ACKs raise one, but by no steady amount. */
export function payloadRateOf(history: History): number {
  const rates = sortedSample(busyRates(history));
  const needed = Math.max(AGREEMENT.stretches, Math.ceil(AGREEMENT.share * rates.length));
  for (let top = rates.length - 1; top >= needed - 1; top--) {
    if (rates[top - needed + 1] < rates[top] * (1 - AGREEMENT.within)) continue;
    const near = rates.filter((rate) => Math.abs(rate / rates[top - (needed >> 1)] - 1) <= AGREEMENT.within);
    return near.reduce((sum, rate) => sum + rate, 0) / near.length;
  }
  return NaN;
}

/** A link whose queue never empties is busy. If the connection gets less than its rate then, it is shared or has slowed. */
export function getsLess(history: History, payloadRate: number, queuedFrom: number): boolean {
  const { view, rtt, arrived, firstSend, lastActive } = history;
  // A queue that stood for so much of the time shows in some of the samples.
  if (!(quantile(rtt, 0.98) >= queuedFrom)) return false;
  const { time } = view;
  let [start, least, short] = [-1, Infinity, 0];
  forEachDelivery(history, (packet, isOfPath) => {
    if (rtt[packet] < least) least = isOfPath ? rtt[packet] : 0;
    if (start >= 0 && !(time[packet] - time[start] >= 2 * rtt[packet])) return;
    const length = time[packet] - time[start];
    const isShort = 8 * (arrived[packet] - arrived[start]) < SHORT.rate * payloadRate * length;
    // A longer stretch has a pause or a timeout in it.
    if (least >= queuedFrom && isShort && length < 4 * rtt[packet]) short += length;
    [start, least] = [packet, Infinity];
  });
  return short > SHORT.time * (time[lastActive] - time[firstSend]);
}
