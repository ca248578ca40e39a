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

/** A receiver's habit shows in so many. */
const ACKS_COUNTED = 5000;

/** The ACKs that offer a shrunk window. While the buffer stays full, its right edge moves only as the application reads. */
interface Shrunk {
  count: number;
  first: number;
  last: number;
}

function readRateOf({ view, una, minRtt }: History, rwnd: Float64Array, { count, first, last }: Shrunk): number {
  const length = view.time[last] - view.time[first];
  const read = una[last] + rwnd[last] - una[first] - rwnd[first];
  return count >= FEWEST_ACKS && length > 4 * minRtt ? (8 * read) / length : NaN;
}

export function receiverOf(history: History, { scale, bytes }: ReceiveWindow, held: Uint8Array): Diagnosis['receiver'] {
  const { view, did, una, mss, lastSend } = history;
  const [limiting, covered]: number[][] = [[], []];
  const shrunk = { count: 0, first: -1, last: -1 };
  let largest = 0;
  for (let packet = 1; packet < view.count; packet++) {
    if (held[packet] === Held.Receiver && did[packet] & Did.SendNew) limiting.push(bytes[packet]);
    if (bytes[packet] > largest) largest = bytes[packet];
    if (did[packet] === Did.Advance && !(did[packet - 1] & Did.Repairing) && covered.length < ACKS_COUNTED)
      covered.push(Math.ceil((una[packet] - una[packet - 1]) / mss));
    if (!(bytes[packet] < SHRUNK * largest) || packet > lastSend || !isAck(view, packet)) continue;
    if (shrunk.count++ === 0) shrunk.first = packet;
    shrunk.last = packet;
  }
  return {
    scale,
    largestWindow: largest || null,
    limitingWindow: orNull(median(limiting)),
    segmentsPerAck: orNull(median(covered)),
    readRate: orNull(readRateOf(history, bytes, shrunk)),
  };
}
