// The receiver's window in bytes. Its scale is in the SYN alone (RFC 7323 §2.2), which a capture may lack.
import { Bit, type Connection } from '../connection';
import type { Basis } from '../diagnosis';
import { LARGEST_SHIFT } from '../read/tcp';
import { Did, type History } from './history';
import { isAck, isFromSender } from './packet-kinds';

export interface ReceiveWindow {
  scale: Basis;
  /** After each packet. NaN before the first ACK, and while the scale is unknown and the window is not shut. */
  bytes: Float64Array;
}

/** So many bursts, and such a share of all, must end at the window's edge to show its scale. */
const AT_EDGE = { bursts: 8, share: 0.3 };

function windowsAt({ view }: History, shift: number): Float64Array {
  const bytes = new Float64Array(view.count);
  const unit = 2 ** shift;
  for (let packet = 0, window = NaN; packet < view.count; packet++) {
    const isSyn = (view.bits[packet] & Bit.Syn) !== 0;
    if (isAck(view, packet) || (isSyn && !isFromSender(view, packet)))
      window = view.window[packet] && view.window[packet] * (isSyn ? 1 : unit);
    bytes[packet] = window;
  }
  return bytes;
}

/** The least shift that the sender never overran, if it keeps stopping at that edge; else NaN. */
function shiftKeptTo(history: History): number {
  const { view, did, flight, mss } = history;
  const fields = windowsAt(history, 0);
  const ends: number[] = [];
  for (let packet = 0; packet + 1 < view.count; packet++)
    if (did[packet] & Did.SendNew && !(did[packet + 1] & Did.SendNew) && fields[packet] > 0) ends.push(packet);
  // A capture that misses an ACK shows an overrun that never was.
  const allowed = ends.length / 20;
  for (let shift = 0; shift <= LARGEST_SHIFT; shift++) {
    let [over, atEdge] = [0, 0];
    for (const packet of ends) {
      const room = fields[packet] * 2 ** shift - flight[packet];
      if (room <= -(2 ** shift)) over++;
      else if (room < mss) atEdge++;
    }
    if (over <= allowed) return atEdge >= Math.max(AT_EDGE.bursts, AT_EDGE.share * ends.length) ? shift : NaN;
  }
  return NaN;
}

/** NaN if the capture lacks it. */
export function shiftOffered({ sender, receiver }: Connection['offers']): number {
  if ([sender, receiver].some((offer) => offer && !offer.isCut && offer.scale === null)) return 0;
  return receiver?.scale ?? NaN;
}

export function receiveWindowOf({ offers }: Connection, history: History): ReceiveWindow {
  const offered = shiftOffered(offers);
  if (offered >= 0) return { scale: 'seen', bytes: windowsAt(history, offered) };
  const shift = history.view.isTimed ? shiftKeptTo(history) : NaN;
  return { scale: shift >= 0 ? 'inferred' : 'unknown', bytes: windowsAt(history, shift) };
}
