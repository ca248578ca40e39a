// Tells a packet that the capture saw twice from one that was sent twice, as duplicate ACKs and retransmissions are.
//
// A packet whose headers equal an earlier one's was only seen again if
// - it was seen in another place, such as a bridge and then its port; or
// - it has the same IP identification, and its sender numbers its packets; or
// - nearly every packet of its sender comes as many times, as on a mirror port.
// So was a piece of a larger packet that was seen in another place, before the network card cut it up.
import { Bit } from '../connection';
import { mix, type Segment } from './segment';
import { NONE, rowOf, type Store } from './store';

/** A packet's `repeat` in the store. */
export enum Repeat {
  /** The low bits count the equal packets before it in the same place. */
  Count = 0x1f,
  Numbered = 0x40,
  Elsewhere = 0x80,
}

/** The most times that one place is taken to show every packet. */
const MOST_COPIES = 4;
/** `Repeat.Count` runs from 1 to this, which every number of copies divides, and then from 1 again. */
const COUNT_CYCLE = 12;
const NEARLY_ALL = 0.9;

/** Seconds. Without another place or a timestamp to go by, a later one may be the work of a retransmission timer. */
const SOON = 0.1;
/** Seconds. A packet may wait in a long queue between two places. */
const EVER = 5;

/** How many packets back an equal one is looked for, and how many of the same bucket are tried. */
const REMEMBERED = 1 << 15;
const BUCKETS = 4 * REMEMBERED;
const TRIES = 32;
/** How many packets back the whole of a piece is looked for. */
const REACH_OF_WHOLE = 2048;

const slotOf = (packet: number): number => packet & (REMEMBERED - 1);

/** Packets that follow each other get buckets that do, which the processor has in its cache. */
function bucketOf({ seq, ack, id, edgeCount, edges }: Segment, sender: number, hash: number): number {
  const progress = ((seq + ack + (edgeCount > 0 ? edges[1] : 0)) >>> 9) + id;
  return (mix(0, sender) + progress + (hash & 0x3f)) & (BUCKETS - 1);
}

/** Finds each packet's last equal, by a hash of its headers. */
export class RepeatFinder {
  private readonly latest = new Int32Array(BUCKETS).fill(NONE);
  private readonly earlier = new Int32Array(REMEMBERED);
  private readonly hashes = new Int32Array(REMEMBERED);
  private readonly senders = new Int32Array(REMEMBERED);
  /** Where the first of a packet's equals was seen. */
  private readonly places = new Int32Array(REMEMBERED);

  constructor(private readonly store: Store) {}

  /** `packet` is `segment` in the store; `sender` is a number that only its sender's packets have. */
  repeatOf(segment: Segment, packet: number, sender: number, tally: RepeatTally): number {
    let hash = mix(mix(mix(mix(sender, segment.id), segment.seq), segment.ack), segment.length);
    hash = mix(mix(mix(hash, (segment.window << 8) | (segment.bits & 0xff)), segment.stamp), segment.echo);
    for (let edge = 0; edge < segment.edgeCount; edge++) hash = mix(hash, segment.edges[edge]);

    const bucket = bucketOf(segment, sender, hash);
    let equal = this.find(this.latest[bucket], hash, segment, packet);
    if (equal === NONE && tally.mayBePiece(segment)) equal = this.findWhole(segment, packet, sender);
    const place = equal === NONE ? segment.place : this.places[slotOf(equal)];
    const repeat = equal === NONE ? 0 : this.relate(segment, packet, equal, place !== segment.place);

    const slot = slotOf(packet);
    this.places[slot] = repeat === 0 ? segment.place : place;
    this.senders[slot] = sender;
    this.hashes[slot] = hash;
    this.earlier[slot] = this.latest[bucket];
    this.latest[bucket] = packet;
    return repeat | (segment.id === 0 ? 0 : Repeat.Numbered);
  }

  private find(latest: number, hash: number, { seq, ack }: Segment, packet: number): number {
    const oldest = Math.max(0, packet - REMEMBERED + 1);
    let other = latest;
    for (let tries = 0; other >= oldest && tries < TRIES; tries++) {
      if (this.hashes[slotOf(other)] === hash) {
        const page = this.store.pageOf(other);
        if (page.seq[rowOf(other)] === seq && page.ack[rowOf(other)] === ack) return other;
      }
      other = this.earlier[slotOf(other)];
    }
    return NONE;
  }

  private findWhole({ place, seq, length, stamp }: Segment, packet: number, sender: number): number {
    for (let other = packet - 1; other >= Math.max(0, packet - REACH_OF_WHOLE); other--) {
      if (this.senders[slotOf(other)] !== sender || this.places[slotOf(other)] === place) continue;
      const page = this.store.pageOf(other);
      const row = rowOf(other);
      const isWithin = ((seq - page.seq[row]) >>> 0) + length <= page.length[row];
      if (isWithin && length < page.length[row] && page.stamp[row] === stamp) return other;
    }
    return NONE;
  }

  private relate(segment: Segment, packet: number, equal: number, isElsewhere: boolean): number {
    const page = this.store.pageOf(equal);
    const gap = Math.abs(this.store.pageOf(packet).time[rowOf(packet)] - page.time[rowOf(equal)]);
    if (gap > (isElsewhere || segment.bits & Bit.Stamped ? EVER : SOON)) return 0;
    const count = page.repeat[rowOf(equal)] & Repeat.Count;
    return isElsewhere ? count | Repeat.Elsewhere : (count % COUNT_CYCLE) + 1;
  }
}

/** What all the packets of one end say about those of them that repeat. */
export class RepeatTally {
  private lastId = 0;
  /** How much more often a new packet has a new identification than the same. */
  private numbering = 0;
  private distinct = 0;
  /** How many packets came a second time, a third, and so on. Most ends need none. */
  private again: number[] | null = null;
  private syns = 0;
  /** Its longest packet so far, and where that was seen. */
  private longest = 0;
  private placeOfLongest = 0;

  mayBePiece({ length, place }: Segment): boolean {
    return length > 0 && length < this.longest && place !== this.placeOfLongest;
  }

  add(segment: Segment, repeat: number): void {
    if (repeat & Repeat.Elsewhere) return;
    if (segment.length >= this.longest) {
      this.longest = segment.length;
      this.placeOfLongest = segment.place;
    }
    const count = repeat & Repeat.Count;
    if (segment.bits & Bit.Syn) this.syns = Math.max(this.syns, count + 1);
    if (count === 0) {
      this.distinct++;
      if (segment.id !== 0) this.numbering += segment.id === this.lastId ? -1 : 1;
      this.lastId = segment.id;
    } else if (count < MOST_COPIES) {
      (this.again ??= new Array<number>(MOST_COPIES).fill(0))[count]++;
    }
  }

  isSeenAgain(repeat: number): boolean {
    if (repeat & Repeat.Elsewhere) return true;
    const count = repeat & Repeat.Count;
    if (count === 0) return false;
    return (repeat & Repeat.Numbered && this.numbering > 0) || count % this.copies() !== 0;
  }

  /** How many times the capture shows each packet. A SYN must bear it out; without one, a few packets prove nothing. */
  private copies(): number {
    const most = this.syns > 0 ? Math.min(this.syns, MOST_COPIES) : this.distinct > MOST_COPIES ? MOST_COPIES : 1;
    let copies = 1;
    while (copies < most && this.again !== null && this.again[copies] >= NEARLY_ALL * this.distinct) copies++;
    return copies;
  }
}
