// The receiver's habits.
import type { Diagnosis } from '../diagnosis';
import { Did, type History } from './history';
import { Held } from './limits';
import { median, orNull } from './numbers';
import { isAck } from './packet-kinds';
import type { ReceiveWindow } from './receive-window';

/** A window that is down to this share of its largest has been filled by data that nobody read. */
export const SHRUNK = 0.3;
const FEWEST_ACKS = 5;

/** While the buffer stays full, the window's right edge moves only as the application reads. */
function readRateOf({ view, una, lastSend, minRtt }: History, rwnd: Float64Array): number {
  let [largest, first, last, times] = [0, -1, -1, 0];
  for (let packet = 1; packet <= lastSend; packet++) {
    if (rwnd[packet] > largest) largest = rwnd[packet];
    if (!(rwnd[packet] < SHRUNK * largest) || !isAck(view, packet)) continue;
    if (times++ === 0) first = packet;
    last = packet;
  }
  const length = view.time[last] - view.time[first];
  return times >= FEWEST_ACKS && length > 4 * minRtt
    ? (8 * (una[last] + rwnd[last] - una[first] - rwnd[first])) / length
    : NaN;
}

export function receiverOf(history: History, { scale, bytes }: ReceiveWindow, held: Uint8Array): Diagnosis['receiver'] {
  const { view, did, una, mss } = history;
  // Memory that is never written costs nothing, and these do not grow by copying.
  const [limiting, covered] = [new Float64Array(view.count), new Float64Array(view.count)];
  let [limited, advances] = [0, 0];
  let largest = 0;
  for (let packet = 1; packet < view.count; packet++) {
    if (bytes[packet] > largest) largest = bytes[packet];
    if (held[packet] === Held.Receiver && did[packet] & Did.SendNew) limiting[limited++] = bytes[packet];
    if (isAck(view, packet) && did[packet] === Did.Advance && !(did[packet - 1] & Did.Repairing))
      covered[advances++] = Math.ceil((una[packet] - una[packet - 1]) / mss);
  }
  return {
    scale,
    largestWindow: largest || null,
    limitingWindow: orNull(median(limiting.subarray(0, limited))),
    segmentsPerAck: orNull(median(covered.subarray(0, advances))),
    readRate: orNull(readRateOf(history, bytes)),
  };
}
