// What the rows of a replay have in common: the clock, the sender's variables, and the notes of where a row comes from.
import { State, type EventKind } from '../../engine/trace/events';
import { RowFlag, Vitals, type Journal } from '../../engine/trace/journal';
import { Did } from '../infer/history';
import { Held } from '../infer/limits';
import { ESTIMATE, FRAME, HELD_BY, MOVED } from '../rules';
import type { Script } from './script';

/** A packet with more segments than this is written in longer rows, so that absurd lengths make no flood of them. */
const MOST_PARTS = 64;
const LONGEST_ROW = 0xffff;

export class Writer extends Vitals {
  now = 0;
  inNetwork = 0;
  /** The last ACK echoed an ECN mark. */
  wasEcho = false;
  private isSampled = false;
  private holder: Held = Held.Not;

  constructor(
    readonly script: Script,
    readonly journal: Journal,
    private readonly shift: number,
  ) {
    super(0);
    this.cwnd = Infinity;
  }

  override get pipe(): number {
    return this.inNetwork;
  }

  row(kind: EventKind, segment = 0, seq = NaN, length = 0, delay = NaN): void {
    const flags = this.isSampled ? RowFlag.Sampled : 0;
    this.isSampled = false;
    this.journal.row(this.now + this.shift, this, kind | flags, segment, seq, length, delay);
  }

  /** A row that is about one segment, and is not a packet. */
  rowAbout(kind: EventKind, seq: number): void {
    const { ledger, mss } = this.script.history;
    this.row(kind, ledger.segmentAt(seq), seq, Math.min(mss, LONGEST_ROW, Math.max(0, this.next - seq)));
  }

  eachSegment(from: number, to: number, write: (segment: number, seq: number, length: number) => void): void {
    const { ledger, mss } = this.script.history;
    const size = Math.min(LONGEST_ROW, mss * Math.ceil((to - from) / mss / MOST_PARTS));
    for (let seq = from, parts = 0; seq < to && parts < MOST_PARTS; seq += size, parts++)
      write(ledger.segmentAt(seq), seq, Math.min(size, to - seq));
  }

  noteFrame(packet: number): void {
    const { seenAt, time, frame } = this.script.history.view;
    if (seenAt[packet] === time[packet]) this.journal.note(FRAME, frame[packet]);
    else this.journal.note(MOVED, frame[packet], seenAt[packet] + this.shift);
  }

  /** Smoothed as in RFC 6298 §2.3. */
  takeSample(rtt: number): void {
    this.rtt = rtt;
    this.srtt = this.srtt > 0 ? this.srtt + (rtt - this.srtt) / 8 : rtt;
    this.isSampled = true;
  }

  /** The estimate, the limit and the state after a packet. */
  takeState(packet: number): void {
    const { cwnd, held, history } = this.script;
    if (cwnd[packet] !== this.cwnd && cwnd[packet] < Infinity) this.journal.note(ESTIMATE, cwnd[packet]);
    if (held[packet] !== this.holder) this.journal.note(HELD_BY, held[packet] === Held.Not ? -1 : held[packet]);
    this.cwnd = cwnd[packet];
    this.holder = held[packet];
    this.recordedState = history.did[packet] & Did.InRecovery ? State.Recovery : State.None;
  }
}
