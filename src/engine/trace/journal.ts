import type { Packet } from '../network/packet';
import type { EventKind, Phase, State } from './events';
import type { Rule } from './rules';

/** The sender's variables that every trace row holds. NaN or Infinity where one does not apply. */
export class Vitals {
  cwnd = NaN;
  ssthresh = NaN;
  /** The oldest unacknowledged byte, and the next to send. */
  una = 0;
  next = 0;
  rwnd = NaN;
  /** The latest sample that the timer took. */
  rtt = NaN;
  srtt = NaN;
  rttvar = NaN;
  rto = NaN;
  /** Payload bits per second; 0 without pacing. */
  pacingRate = 0;
  bandwidth = 0;
  round = 0;
  phase: Phase = 0;
  /** The state as of the latest row. */
  recordedState: State = 0;
  /** The queue at the narrowest link of the path, if there is a path. */
  gauge: QueueGauge | null = null;

  constructor(readonly flow: number) {}

  /** The bytes thought to be in the network. */
  get pipe(): number {
    return this.next - this.una;
  }

  /** What a row gives as `pipe`. */
  inFlight(): number {
    return this.pipe;
  }
}

export interface QueueGauge {
  waitingNow(): number;
}

/** Bits beside the event's kind in a row. */
export enum RowFlag {
  KindMask = 0x3f,
  StateChanged = 0x40,
  Sampled = 0x80,
}

/** Where the engine writes what happens. */
export interface Journal {
  /** Attaches a rule and its operands to the row that is written next. */
  note(
    rule: Rule,
    a?: number,
    b?: number,
    c?: number,
    d?: number,
    e?: number,
    f?: number,
    g?: number,
    h?: number,
    i?: number,
  ): void;
  /**
   * `kind` may carry `RowFlag` bits. `delay` is how long the packet has been under way; for one that is being sent,
   * how long the queue at the narrowest link is now.
   */
  row(time: number, vitals: Vitals, kind: EventKind, segment: number, seq: number, length: number, delay: number): void;
  /** A packet that leaves or reaches a sender. */
  packet(flow: number, packet: Packet): void;
}
