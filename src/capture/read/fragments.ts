// Adds the later fragments of a segment to the length of its first, in whichever order they come.
import { mix, wordsOf, type Segment } from './segment';
import { NONE, rowOf, type Store } from './store';

const SLOTS = 1 << 12;
/** Seconds after which the same identification is another packet's. */
const LIFETIME = 2;

export class Fragments {
  private readonly keys = new Int32Array(SLOTS);
  private readonly times = new Float64Array(SLOTS).fill(-Infinity);
  private readonly firsts = new Int32Array(SLOTS);
  private readonly tcpHeaders = new Uint8Array(SLOTS);
  private readonly ends = new Int32Array(SLOTS);

  constructor(private readonly store: Store) {}

  /** `packet` is its number in the store, which only a first fragment has. */
  add(segment: Segment, time: number, packet: number): void {
    let key = 0;
    for (let word = 0; word < wordsOf(segment); word++)
      key = mix(mix(key, segment.source[word]), segment.destination[word]);
    // Identifications that follow each other get slots that do.
    key = (key + segment.id) | 0;
    const slot = key & (SLOTS - 1);
    if (this.keys[slot] !== key || Math.abs(time - this.times[slot]) > LIFETIME) {
      this.keys[slot] = key;
      this.times[slot] = time;
      this.firsts[slot] = NONE;
      this.ends[slot] = 0;
    }
    if (this.firsts[slot] === NONE) {
      this.firsts[slot] = packet;
      this.tcpHeaders[slot] = segment.tcpHeader;
    }
    this.ends[slot] = Math.max(this.ends[slot], segment.fragmentEnd);
    const first = this.firsts[slot];
    if (first !== NONE) this.store.pageOf(first).length[rowOf(first)] = this.ends[slot] - this.tcpHeaders[slot];
  }
}
