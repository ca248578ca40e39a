// The searches and the words that every kind of cause is made from.
import { EventKind } from '../../engine/trace/events';
import type { Page } from '../../engine/trace/page';
import type { Recording } from '../../engine/trace/recording';
import type { TraceRow } from '../../engine/trace/row';
import type { FlowSettings, TcpSettings } from '../../scenario/model';
import { formatBytes, formatMoment, formatTime, plural } from '../../units/format';
import { search, searchOne } from '../step/navigation';

/** A duration, to the digits that a cause needs. */
export const time = (seconds: number): string => formatTime(seconds, 3);

/** One link in a chain of causes: a clause, and the row that it speaks of. Any variable that it quotes is that row's. */
export interface Cause {
  row: number;
  time: number;
  text: string;
}

type Where = (page: Page, place: number) => boolean;

export const ACKS = [EventKind.Ack, EventKind.DupAck];
export const SENDS = [EventKind.Send, EventKind.Retransmit];
export const CUTS = [EventKind.Timeout, EventKind.FastRetransmit];

export const about =
  (segment: number): Where =>
  (page, place) =>
    page.segment[place] === segment;

/** One flow's rows. A search that finds nothing gives -1. */
export class History {
  readonly settings: FlowSettings;
  readonly tcp: TcpSettings;

  constructor(
    readonly recording: Recording,
    readonly flow: number,
  ) {
    this.settings = recording.scenario.flows[flow];
    this.tcp = this.settings.tcp;
  }

  cause(row: number, text: string): Cause {
    return { row, time: this.timeOf(row), text };
  }

  row(row: number): TraceRow {
    return this.recording.row(row);
  }

  timeOf(row: number): number {
    const [page, place] = this.recording.locate(row);
    return page.time[place];
  }

  /** A row's moment, in words. */
  when(row: number): string {
    return formatMoment(this.timeOf(row));
  }

  delayOf(row: number): number {
    const [page, place] = this.recording.locate(row);
    return page.delay[place];
  }

  /** The operands of a rule, if it fired on this row. */
  operands(row: number, rule: string): number[] | undefined {
    return this.recording.notes(row).find((note) => note.rule.id === rule)?.operands;
  }

  /** Less than one is given in bytes. */
  inSegments(bytes: number): string {
    return bytes > 0 && bytes < this.tcp.mss ? formatBytes(bytes) : plural(bytes / this.tcp.mss, 'segment');
  }

  /** "the timeout at 2.78 s". */
  nameOf(row: number): string {
    const { event } = this.row(row);
    return `the ${event === 'ecn-echo' ? 'echo of a mark' : event.replace('-', ' ')} at ${this.when(row)}`;
  }

  /** The latest such row before `row`, looking no further back than `since`. */
  before(row: number, kinds: EventKind[], where?: Where, since = 0): number {
    if (row <= since) return -1;
    return searchOne(this.recording, { flow: this.flow, kinds, from: row - 1, to: since, where });
  }

  after(row: number, kinds: EventKind[], where?: Where): number {
    return searchOne(this.recording, { flow: this.flow, kinds, from: row + 1, to: this.recording.rows, where });
  }

  /** The rows strictly between two. */
  between(first: number, last: number, kinds: EventKind[], where?: Where): number[] {
    return last - first < 2
      ? []
      : [...search(this.recording, { flow: this.flow, kinds, from: first + 1, to: last - 1, where })];
  }

  /** Up to `count` such rows before `row`, the latest first. */
  latest(row: number, kinds: EventKind[], count: number): number[] {
    const found: number[] = [];
    for (const each of search(this.recording, { flow: this.flow, kinds, from: row - 1, to: -1 }))
      if (found.push(each) === count) break;
    return found;
  }

  /** The duplicate ACKs that ask for the segment of a decision. */
  duplicatesBefore(decision: number): number[] {
    const { seq } = this.row(decision);
    const earlier = this.before(decision, ACKS, (page, place) => page.seq[place] < seq!);
    return this.between(earlier, decision, [EventKind.DupAck], (page, place) => page.seq[place] === seq);
  }

  /** The ACK with which Reno left recovery, if it fell short of what had been sent when that recovery began. */
  partialAckEnding(recovered: number): number {
    if (this.tcp.recovery !== 'reno') return -1;
    const { seq, flight } = this.row(this.before(recovered, [EventKind.FastRetransmit]));
    const ack = this.before(recovered, ACKS);
    return this.row(ack).ack! < seq! + (flight ?? 0) ? ack : -1;
  }
}
