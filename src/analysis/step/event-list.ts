// The rows that pass a filter, counted from the recording's index, so that filtering replays nothing.
import { EventKind } from '../../engine/trace/events';
import type { Recording } from '../../engine/trace/recording';
import { isCongestion, isOneOf } from './navigation';

const { Syn, Send, Retransmit, Probe, Receive, Discard, Misread, Delayed, Drop, AckDrop, Mark, Lost } = EventKind;
const { Established, Ack, DupAck, LateAck, AckDelayed, Timeout, Round, Write, Request } = EventKind;

const GROUPS = {
  all: (): boolean => true,
  congestion: isCongestion,
  losses: isOneOf([Drop, AckDrop, Mark, Lost, Discard]),
  resends: isOneOf([Retransmit, Timeout, EventKind.FastRetransmit]),
  segments: isOneOf([Syn, Send, Retransmit, Probe, Receive, Discard, Misread, Delayed, Drop]),
  acks: isOneOf([Established, Ack, DupAck, LateAck, AckDelayed, AckDrop]),
  rounds: isOneOf([Round]),
  application: isOneOf([Write, Request]),
};

export type EventGroup = keyof typeof GROUPS;

export class EventList {
  /** For each page, and for the end, how many rows before it pass. */
  private readonly before = [0];
  private readonly passes: (kind: number, flow: number) => boolean;

  constructor(
    readonly recording: Recording,
    readonly group: EventGroup,
    /** Null for every flow. */
    readonly flow: number | null,
  ) {
    const wanted = Uint8Array.from({ length: 256 }, (_, kind) => Number(GROUPS[group](kind)));
    this.passes = (kind, owner) => wanted[kind] === 1 && (flow === null || owner === flow);
    recording.index.forEach(({ rows }, page) => this.before.push(this.before[page] + this.countIn(page, rows)));
  }

  get length(): number {
    return this.before.at(-1)!;
  }

  /** How many listed rows come before a row, which need not be listed itself. */
  placeOf(row: number): number {
    const page = this.recording.pageOf(row);
    return this.before[page] + this.countIn(page, row - this.recording.index[page].firstRow);
  }

  /** Up to `count` rows, from the `first` of the list. */
  slice(first: number, count: number): number[] {
    const found: number[] = [];
    this.recording.index.forEach(({ firstRow, rows, kind, flow }, page) => {
      if (this.before[page + 1] <= Math.max(first, this.before[page])) return;
      let passed = this.before[page];
      for (let place = 0; place < rows && found.length < count; place++) {
        if (this.passes(kind[place], flow[place]) && passed++ >= first) found.push(firstRow + place);
      }
    });
    return found;
  }

  private countIn(page: number, rows: number): number {
    const { kind, flow } = this.recording.index[page];
    let count = 0;
    for (let place = 0; place < rows; place++) if (this.passes(kind[place], flow[place])) count++;
    return count;
  }
}
