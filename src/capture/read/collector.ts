// Takes a file's packets one by one, and keeps the headers of those that are TCP.
import { formatNumber, formatTime, plural } from '../../units/format';
import { CaptureError, type Capture } from '../connection';
import { connectionsOf } from './connections';
import { Conversations } from './conversations';
import { Fragments } from './fragments';
import type { Frame, FrameSink } from './frame';
import { MAX_PACKETS } from './limits';
import { readHeaders } from './link';
import { refusalOfLink } from './link-types';
import { whyNoPayload } from './no-data';
import { RepeatFinder } from './repeats';
import { Outcome, Segment } from './segment';
import { NONE, rowOf, Store } from './store';

export const SPLIT_IT = `Split it, as in: editcap -c ${MAX_PACKETS / 4} FILE part.pcapng`;

/** A file may name every link type there is. */
const MOST_LINKS_NAMED = 3;

export class Collector implements FrameSink {
  packets = 0;
  /** The last packet's number in Wireshark. */
  frame = 0;
  /** The latest time of any packet. */
  latest = -Infinity;

  private readonly segment = new Segment();
  private readonly store = new Store();
  private readonly conversations = new Conversations();
  private readonly repeats = new RepeatFinder(this.store);
  private readonly fragments = new Fragments(this.store);

  private firstSeconds = NaN;
  private firstFraction = NaN;
  private time = 0;
  /** Of the TCP packets, if one is before the file's first packet. */
  private earliest = 0;

  private untimed = 0;
  private tooShort = 0;
  private malformed = 0;
  private readonly unknownLinks = new Map<number, number>();

  skipNumber(): void {
    this.frame++;
  }

  take(frame: Frame): void {
    if (this.packets === MAX_PACKETS)
      throw new CaptureError(`It has more than ${formatNumber(MAX_PACKETS)} packets, which is the limit. ${SPLIT_IT}`);
    this.packets++;
    this.frame++;
    const isTimed = !Number.isNaN(frame.seconds);
    if (isTimed) this.setTime(frame);
    switch (readHeaders(frame, this.segment)) {
      case Outcome.Tcp:
        if (!isTimed) this.untimed++;
        return this.keep(this.segment);
      case Outcome.LaterFragment:
        return this.fragments.add(this.segment, this.time, NONE);
      case Outcome.TooShort:
        this.tooShort++;
        return;
      case Outcome.Malformed:
        this.malformed++;
        return;
      case Outcome.UnknownLink:
        this.unknownLinks.set(frame.linkType, (this.unknownLinks.get(frame.linkType) ?? 0) + 1);
    }
  }

  /** Pauses now and then. */
  *finish(cutOff: boolean): Generator<void, Capture> {
    const unknown = [...this.unknownLinks].sort((a, b) => b[1] - a[1]);
    if (unknown.length > 0 && unknown.reduce((sum, [, count]) => sum + count, 0) === this.packets)
      throw new CaptureError(refusalOfLink(unknown[0][0]));
    const connections = yield* connectionsOf(this.store, this.conversations.all, this.earliest);
    const whyNoData = connections.length === 0 ? this.whyNoData() : null;
    return { packets: this.packets, cutOff, remarks: [...this.remarks(unknown)], connections, whyNoData };
  }

  private whyNoData(): string {
    const { store, tooShort, malformed } = this;
    if (this.packets === 0) return 'Nothing was captured. Check the interface and the filter.';
    if (tooShort > store.count)
      return 'The snap length is too short for TCP’s header. Capture with tcpdump -s 128 or more.';
    if (malformed > store.count) return 'The lengths in its headers are impossible.';
    if (store.count > 0) return whyNoPayload(store, this.conversations.all);
    return 'None of its packets is TCP. QUIC, and TCP inside a tunnel or a VPN, are not read.';
  }

  private setTime({ seconds, fraction }: Frame): void {
    if (Number.isNaN(this.firstSeconds)) {
      this.firstSeconds = seconds;
      this.firstFraction = fraction;
    }
    this.time = Math.floor((seconds - this.firstSeconds + (fraction - this.firstFraction)) * 1e9 + 0.5) / 1e9;
    if (this.time > this.latest) this.latest = this.time;
  }

  private keep(segment: Segment): void {
    const { store, time } = this;
    if (time < this.earliest) this.earliest = time;
    const conversation = this.conversations.of(segment, time);
    const { from } = this.conversations;
    const packet = store.add(segment, time, this.frame, from);
    conversation.add(store, packet, segment, from, time);
    const tally = conversation.ends[from].repeats;
    const repeat = this.repeats.repeatOf(segment, packet, 2 * conversation.index + from, tally);
    store.pageOf(packet).repeat[rowOf(packet)] = repeat;
    tally.add(segment, repeat);
    if (segment.isFragment) this.fragments.add(segment, time, packet);
  }

  private *remarks(unknownLinks: [number, number][]): Generator<string> {
    const passedOver = (count: number): string => `Passed over ${plural(count, 'packet')}`;
    for (const [linkType, count] of unknownLinks.slice(0, MOST_LINKS_NAMED))
      yield `${passedOver(count)}. ${refusalOfLink(linkType)}`;
    if (this.tooShort > 0)
      yield `${passedOver(this.tooShort)} that the snap length cut before the end of the TCP header. Capture with tcpdump -s 128 or more.`;
    if (this.malformed > 0) yield `${passedOver(this.malformed)} with impossible lengths in the IP or TCP header.`;
    if (this.untimed > 0)
      yield `The file gives no time for ${plural(this.untimed, 'TCP packet')}. Each has that of the packet before, so times and rates are unreliable.`;
    if (this.earliest < 0)
      yield `Times count from the earliest TCP packet, which is ${formatTime(-this.earliest)} before the file's first.`;
  }
}
