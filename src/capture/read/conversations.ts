// Finds the conversation that a packet belongs to, by its addresses and ports.
import { formatNumber } from '../../units/format';
import { Bit, CaptureError } from '../connection';
import { Conversation, End } from './conversation';
import { MAX_CONNECTIONS } from './limits';
import { ADDRESS_WORDS, mix, type Segment } from './segment';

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

  of(segment: Segment, time: number): Conversation {
    const { source, sourcePort, destination, destinationPort } = segment;
    const words = segment.isIpv6 ? ADDRESS_WORDS : 1;
    const hash = hashOf(this.seed, source, words, sourcePort) + hashOf(this.seed, destination, words, destinationPort);
    for (let key = hash & KEY_MASK; ; key = (key + 1) & KEY_MASK) {
      const known = this.current.get(key);
      if (!known) return this.open(key, segment, words, time, null);
      const from = (this.from = isAt(known.ends[0], source, words, sourcePort) ? 0 : 1);
      if (from === 1 && !isAt(known.ends[1], source, words, sourcePort)) continue;
      if (!isAt(known.ends[1 - from], destination, words, destinationPort)) continue;
      if (segment.bits & Bit.Syn)
        return known.isEndedBy(segment, from, time) ? this.open(key, segment, words, time, known) : known;
      return known.previous && known.isLeftOver(segment, from) ? known.previous : known;
    }
  }

  private open(
    key: number,
    segment: Segment,
    words: number,
    time: number,
    previous: Conversation | null,
  ): Conversation {
    if (this.all.length === MAX_CONNECTIONS)
      throw new CaptureError(
        `It has more than ${formatNumber(MAX_CONNECTIONS)} TCP connections, which is the limit. ` +
          'Keep those that matter, as in: tcpdump -r FILE -w fewer.pcap host ADDRESS and port PORT',
      );
    const endAt = (address: Int32Array, port: number): End =>
      new End(words === 1 ? [address[0]] : Array.from(address), port);
    // The ends keep their order, so that `from` means the same in both conversations.
    const ends = previous?.ends.map(({ address, port }) => new End(address, port)) ?? [
      endAt(segment.source, segment.sourcePort),
      endAt(segment.destination, segment.destinationPort),
    ];
    if (!previous) this.from = 0;
    const conversation = new Conversation(this.all.length, [ends[0], ends[1]], previous, time);
    this.all.push(conversation);
    this.current.set(key, conversation);
    return conversation;
  }
}
