// Lists the directions that carry data.
import type { Connection, Endpoint, Packets } from '../connection';
import type { Conversation, End } from './conversation';
import { formatAddress } from './ip';
import { packetsOf } from './packets';
import { NONE, rowOf, type Store } from './store';

const endpointOf = ({ address, port }: End): Endpoint => ({ address: formatAddress(address), port });

class Direction implements Connection {
  id = 0;
  dataPackets = 0;
  bytes = 0;
  seenTwice = 0;
  headerBytes = 0;
  private largest = 0;

  constructor(
    private readonly store: Store,
    private readonly conversation: Conversation,
    private readonly from: number,
    private readonly origin: number,
  ) {}

  get sender(): Endpoint {
    return endpointOf(this.conversation.ends[this.from]);
  }

  get receiver(): Endpoint {
    return endpointOf(this.conversation.ends[1 - this.from]);
  }

  get offers(): Connection['offers'] {
    const { ends } = this.conversation;
    return { sender: ends[this.from].offer, receiver: ends[1 - this.from].offer };
  }

  packets(): Packets {
    return packetsOf(this.store, this.conversation, this.from, this.origin);
  }

  countData(length: number, headerBytes: number): void {
    this.dataPackets++;
    this.bytes += length;
    if (length <= this.largest) return;
    this.largest = length;
    this.headerBytes = headerBytes;
  }
}

const PACKETS_IN_A_SLICE = 1 << 17;

/** Pauses now and then. `origin` is the time in the store that counts as 0. */
export function* connectionsOf(store: Store, all: Conversation[], origin: number): Generator<void, Connection[]> {
  const connections: Direction[] = [];
  let counted = 0;
  for (const conversation of all) {
    const directions = [0, 1].map((from) => new Direction(store, conversation, from, origin));
    for (let packet = conversation.first; packet !== NONE;) {
      const page = store.pageOf(packet);
      const row = rowOf(packet);
      if (conversation.ends[page.end[row]].repeats.isSeenAgain(page.repeat[row]))
        directions[1].seenTwice = ++directions[0].seenTwice;
      else if (page.length[row] > 0) directions[page.end[row]].countData(page.length[row], page.headerBytes[row]);
      packet = page.next[row];
      if (++counted % PACKETS_IN_A_SLICE === 0) yield;
    }
    for (const direction of directions) if (direction.bytes > 0) connections.push(direction);
  }
  connections.sort((a, b) => b.bytes - a.bytes).forEach((connection, index) => (connection.id = index + 1));
  return connections;
}
