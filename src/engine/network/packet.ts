import { LimitError } from '../core/limit';

export enum Flag {
  Ack = 1,
  Syn = 2,
  /** A zero-window probe, or the answer to one. */
  Probe = 4,
  /** The scenario orders this packet dropped. */
  Doomed = 8,
  Damaged = 16,
  /** Delivered late at the end of its path, by the scenario's order. */
  Held = 32,
  /** A copy that a link made. */
  Duplicate = 64,
  EcnCapable = 128,
  CongestionSeen = 256,
  EcnEcho = 512,
  WindowReduced = 1024,
  /** The DEC scheme's congestion bit, on data and echoed on its ACK. */
  DecBit = 2048,
  /** The first SACK block reports a segment that arrived twice (RFC 2883). */
  Dsack = 4096,
  /** The last segment of a write. */
  Push = 8192,
  /** It is `Damaged` because it left during a timed burst of loss. */
  InBurst = 16384,
}

/** A flow, as the network sees it. */
export interface Endpoints {
  readonly index: number;
  readonly settings: { name: string };
  /** The hash of the flow's name. */
  readonly key: number;
  onLost(packet: Packet): void;
  onMarked(packet: Packet): void;
  onDelayed(packet: Packet): void;
}

/** Whatever takes a packet on its way: a channel, or the end for which it is meant. */
export interface Hop {
  accept(packet: Packet): void;
}

export interface Route {
  /** The last of them returns the packet to the pool, or sends it back. */
  readonly hops: Hop[];
  readonly flow: Endpoints;
}

const MAX_SACK_EDGES = 8;

/** Packets are recycled through a pool: a run allocates only as many as are under way at once. */
export class Packet {
  /** The next packet in whichever list this one is in. */
  behind: Packet | null = null;
  route: Route;
  hop = 0;
  flags = 0;
  /** Bytes on the wire. */
  size = 0;
  /** For an ACK, the segment whose arrival it answers. */
  segment = 0;
  /** Which transmission of the segment this is, from 1. For an ACK, its place among the flow's ACKs. */
  copy = 0;
  length = 0;
  blockCount = 0;
  /** For an ACK, the next byte that the receiver expects. */
  seq = NaN;
  window = NaN;
  sentAt = NaN;
  /** On an ACK, the timestamp that is echoed. */
  echo = NaN;
  /** In a queue, when it joined; in a delay line, when it leaves. */
  time = NaN;
  /** Left and right edges of the SACK blocks. Made on first use. */
  blocks: number[] | null = null;

  constructor(route: Route) {
    this.route = route;
  }

  /** Hands it to the next hop of its route. */
  moveOn(): void {
    this.route.hops[++this.hop].accept(this);
  }

  /** Makes a segment that has arrived the carrier of its own ACK. */
  turnBack(route: Route): this {
    this.route = route;
    this.hop = 0;
    return this;
  }

  addBlock(left: number, right: number): void {
    this.blocks ??= new Array<number>(MAX_SACK_EDGES).fill(NaN);
    this.blocks[2 * this.blockCount] = left;
    this.blocks[2 * this.blockCount++ + 1] = right;
  }
}

export class PacketPool {
  private spare: Packet | null = null;
  private made = 0;

  constructor(private readonly limit: number) {}

  take(route: Route): Packet {
    const packet = this.spare;
    if (packet === null) return this.make(route);
    this.spare = packet.behind;
    packet.route = route;
    packet.hop = 0;
    packet.blockCount = 0;
    return packet;
  }

  release(packet: Packet): void {
    packet.behind = this.spare;
    this.spare = packet;
  }

  private make(route: Route): Packet {
    if (this.made++ <= this.limit) return new Packet(route);
    throw new LimitError(
      'packets under way at once',
      this.limit,
      'in-flight',
      'Give the flows a `receive-window`, or the link a smaller `queue`',
    );
  }

  duplicate(original: Packet): Packet {
    const blocks = original.blocks?.slice() ?? null;
    return Object.assign(this.take(original.route), original, { blocks, flags: original.flags | Flag.Duplicate });
  }
}

/** A first-in, first-out list, linked through the packets themselves. */
export class PacketList {
  head: Packet | null = null;
  tail: Packet | null = null;

  push(packet: Packet): void {
    packet.behind = null;
    if (this.head === null) this.head = packet;
    else this.tail!.behind = packet;
    this.tail = packet;
  }

  /** The list must not be empty. */
  shift(): Packet {
    const packet = this.head!;
    this.head = packet.behind;
    return packet;
  }

  removeAt(position: number): Packet {
    if (position === 0) return this.shift();
    let before = this.head!;
    for (let i = 1; i < position; i++) before = before.behind!;
    const packet = before.behind!;
    before.behind = packet.behind;
    if (packet === this.tail) this.tail = before;
    return packet;
  }

  /** Keeps the list in order of `time`. */
  insertByTime(packet: Packet): void {
    if (this.head === null || this.tail!.time <= packet.time) return this.push(packet);
    let before: Packet | null = null;
    let after = this.head;
    for (; after.time <= packet.time; after = after.behind!) before = after;
    packet.behind = after;
    if (before === null) this.head = packet;
    else before.behind = packet;
  }

  *[Symbol.iterator](): Iterator<Packet> {
    for (let packet = this.head; packet !== null; packet = packet.behind) yield packet;
  }
}
