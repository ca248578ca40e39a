// One TCP connection in both directions, from its SYN until its ports are used again.
import { Bit, type Offer } from '../connection';
import { RepeatTally } from './repeats';
import type { Segment } from './segment';
import { NONE, rowOf, type Store } from './store';

/** How far past a SYN the first packet seen may lie, and still be of the same connection. */
const NEAR = 1 << 17;
/** Seconds after which the same SYN, on a connection that has closed, opens another. */
const LINGER = 1;

const isJustAfter = (seq: number, syn: number): boolean => (seq - syn - 1) >>> 0 < NEAR;

export class End {
  offer: Offer | null = null;
  /** The sequence number of its SYN, if it has an `offer`. */
  synSeq = 0;
  /** The first number of its stream that a packet other than a SYN sent or asked for, if `isUnderWay`. */
  firstSeq = 0;
  isUnderWay = false;
  /** Of the SACK blocks in all its packets. */
  edgeCount = 0;
  readonly repeats = new RepeatTally();

  constructor(
    readonly address: readonly number[],
    readonly port: number,
  ) {}

  reach(seq: number): void {
    if (this.isUnderWay) return;
    this.isUnderWay = true;
    this.firstSeq = seq;
  }
}

function offerOf({ mss, scale, permitsSack, bits }: Segment): Offer {
  // RFC 3168 §6.1.1: a SYN asks with both flags, and its answer agrees with one.
  const ecnFlags = bits & (Bit.EcnEcho | Bit.WindowReduced);
  return {
    mss: mss > 0 ? mss : null,
    scale: scale >= 0 ? scale : null,
    sack: permitsSack,
    ecn: ecnFlags === (bits & Bit.Ack ? Bit.EcnEcho : Bit.EcnEcho | Bit.WindowReduced),
    isCut: (bits & Bit.OptionsCut) !== 0,
  };
}

export class Conversation {
  /** Its packets are a chain in the store. */
  first = NONE;
  count = 0;
  /** No packet's time is before that of the one before it. */
  isInOrder = true;
  wasReset = false;
  private last = NONE;
  private isClosed = false;

  constructor(
    readonly index: number,
    readonly ends: readonly [End, End],
    /** The one that had these addresses and ports before. */
    readonly previous: Conversation | undefined,
    private readonly began: number,
  ) {}

  /** Whether a SYN from end `from` opens another connection between the same ports. */
  isEndedBy(syn: Segment, from: number, time: number): boolean {
    const end = this.ends[from];
    if (end.offer && end.synSeq === syn.seq) return this.isClosed && time - this.began > LINGER;
    if (end.isUnderWay) return end.offer !== null || !isJustAfter(end.firstSeq, syn.seq);
    // A listener that keeps no state may answer the same SYN with another number.
    return end.offer !== null && !(syn.bits & Bit.Ack);
  }

  /** Whether a packet from end `from`, which has yet to answer the SYN, is left over from the connection before. */
  isLeftOver({ bits, ack }: Segment, from: number): boolean {
    const opener = this.ends[1 - from];
    if (this.ends[from].offer || !opener.offer || opener.isUnderWay) return false;
    return (bits & Bit.Ack) !== 0 && !isJustAfter(ack, opener.synSeq);
  }

  add(store: Store, packet: number, segment: Segment, from: number, time: number): void {
    if (this.last === NONE) {
      this.first = packet;
    } else {
      const page = store.pageOf(this.last);
      page.next[rowOf(this.last)] = packet;
      if (time < page.time[rowOf(this.last)]) this.isInOrder = false;
    }
    this.last = packet;
    this.count++;

    const end = this.ends[from];
    end.edgeCount += segment.edgeCount;
    if (segment.bits & (Bit.Fin | Bit.Reset)) this.isClosed = true;
    if (segment.bits & Bit.Syn) {
      end.offer = offerOf(segment);
      end.synSeq = segment.seq;
    } else if (segment.bits & Bit.Reset) {
      this.wasReset = true;
    } else {
      end.reach(segment.seq);
      if (segment.bits & Bit.Ack) this.ends[1 - from].reach(segment.ack);
    }
  }
}
