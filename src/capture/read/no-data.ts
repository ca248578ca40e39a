// Why a capture has no connection to show.
import { Bit } from '../connection';
import type { Conversation } from './conversation';
import { rowOf, type Store } from './store';

/** A SYN and a FIN each take a number, though they are no data. */
const CONTROL_BYTES = 2;

/** Whether some ACK asks for more than the handshake and the close account for. */
function acknowledgesData(store: Store, { first, count, ends }: Conversation): boolean {
  for (let packet = first, left = count; left > 0; left--) {
    const [page, row] = [store.pageOf(packet), rowOf(packet)];
    const isAck = (page.bits[row] & (Bit.Ack | Bit.Syn | Bit.Reset)) === Bit.Ack;
    if (isAck && ((page.ack[row] - ends[1 - page.end[row]].firstSeq) | 0) > CONTROL_BYTES) return true;
    packet = page.next[row];
  }
  return false;
}

/** Of a capture whose TCP packets have no payload. */
export function whyNoPayload(store: Store, all: Conversation[]): string {
  if (all.some((conversation) => acknowledgesData(store, conversation)))
    return 'It has the ACKs of data, but not the data. Capture both directions: filter by host or port, not by src or dst.';
  const isOpening = ({ ends }: Conversation): boolean =>
    ends.every(({ isUnderWay }) => !isUnderWay) && ends.some(({ offer }) => offer);
  if (!all.every(isOpening))
    return 'Its TCP packets only open, acknowledge or close: nothing was sent while it was taken.';
  return all.some(({ wasReset }) => wasReset)
    ? 'A SYN was answered by a reset: nothing listens on that port, or a firewall refuses it.'
    : 'No handshake is completed in it: the other end did not answer, or the capture has only one direction.';
}
