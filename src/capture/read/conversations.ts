// Finds the conversation that a packet belongs to, by its addresses and ports.
import { formatNumber } from '../../units/format';
import { Bit, CaptureError } from '../connection';
import { Conversation, End } from './conversation';
import { MAX_CONNECTIONS } from './limits';
import { mix, wordsOf, type Segment } from './segment';

function isAt(end: End, address: Int32Array, words: number, port: number): boolean {
  if (end.port !== port || end.address.length !== words) return false;
  for (let word = 0; word < words; word++) if (end.address[word] !== address[word]) return false;
  return true;
}

function hashOf(seed: number, address: Int32Array, words: number, port: number): number {
  let hash = mix(seed, port);
  for (let word = 0; word < words; word++) hash = mix(hash, address[word]);
  return hash;
}

/** Keeps a key among the integers that V8 does not box. */
const KEY_MASK = 0x3fffffff;

export class Conversations {
  readonly all: Conversation[] = [];
  /** Which end sent the packet that was last asked about. */
  from = 0;
  /** The latest for each pair of ends. One whose key is taken has the next that is free. */
  private readonly current = new Map<number, Conversation>();
  /** So that no file can be made to collide. Nothing that is read depends on it. */
  private readonly seed = (Math.random() * KEY_MASK) | 0;
  /** The conversation that was last looked up, and its key. */
  private recent: Conversation | undefined;
  private key = 0;

  of(segment: Segment, time: number): Conversation {
    // Packets of one conversation tend to come together.
    if (!this.recent || !this.isBetween(this.recent.ends, segment)) this.recent = this.lookUp(segment);
    const known = this.recent;
    if (!known || (segment.bits & Bit.Syn && known.isEndedBy(segment, this.from, time)))
      return (this.recent = this.open(segment, time, known));
    const isLeftOver = known.previous && !(segment.bits & Bit.Syn) && known.isLeftOver(segment, this.from);
    return isLeftOver ? known.previous : known;
  }

  /** Sets `from`. */
  private isBetween(ends: readonly End[], segment: Segment): boolean {
    const { source, sourcePort, destination, destinationPort } = segment;
    const words = wordsOf(segment);
    const from = (this.from = isAt(ends[0], source, words, sourcePort) ? 0 : 1);
    if (from === 1 && !isAt(ends[1], source, words, sourcePort)) return false;
    return isAt(ends[1 - from], destination, words, destinationPort);
  }

  /** Sets `key`. */
  private lookUp(segment: Segment): Conversation | undefined {
    const { source, sourcePort, destination, destinationPort } = segment;
    const words = wordsOf(segment);
    const hash = hashOf(this.seed, source, words, sourcePort) + hashOf(this.seed, destination, words, destinationPort);
    for (this.key = hash & KEY_MASK; ; this.key = (this.key + 1) & KEY_MASK) {
      const known = this.current.get(this.key);
      if (!known || this.isBetween(known.ends, segment)) return known;
    }
  }

  private open(segment: Segment, time: number, previous: Conversation | undefined): Conversation {
    if (this.all.length === MAX_CONNECTIONS)
      throw new CaptureError(
        `It has more than ${formatNumber(MAX_CONNECTIONS)} TCP connections, which is the limit. ` +
          'Keep those that matter, as in: tcpdump -r FILE -w fewer.pcap host ADDRESS and port PORT',
      );
    const endAt = (address: Int32Array, port: number): End =>
      new End(segment.isIpv6 ? Array.from(address) : [address[0]], port);
    // The ends keep their order, so that `from` means the same in both conversations.
    const ends = previous?.ends.map(({ address, port }) => new End(address, port)) ?? [
      endAt(segment.source, segment.sourcePort),
      endAt(segment.destination, segment.destinationPort),
    ];
    if (!previous) this.from = 0;
    const conversation = new Conversation(this.all.length, [ends[0], ends[1]], previous, time);
    this.all.push(conversation);
    this.current.set(this.key, conversation);
    return conversation;
  }
}
