import type { TcpSettings } from '../../scenario/model';
import { sentence } from '../../units/format';
import type { Clock } from '../core/clock';
import type { Packet } from '../network/packet';
import { State, type EventKind } from '../trace/events';
import { RowFlag, Vitals, type Journal } from '../trace/journal';
import { defineRule } from '../trace/rules';
import type { World } from '../world';
import { firstWindow } from './receiver/first-window';
import { Watchers } from './watchers';
import { Segments } from './segments';
import { holdReals } from '../core/real';

export const REACHED_THRESHOLD = defineRule({
  id: 'reach-ssthresh',
  on: 'ack',
  code: 'if cwnd ≥ ssthresh: slow start gives way to avoidance',
  source: 'RFC 5681 §3.1',
  minor: true,
  say: (cwnd, ssthresh) =>
    sentence`cwnd (${cwnd} B) is no longer below ssthresh (${ssthresh} B): congestion avoidance.`,
});

/** Keeps 0.7 × 90 from being rounded down to 62. */
const ROUNDING_SLACK = 1e-9;

/** What the ACK being handled has told the sender. One object serves every ACK. */
export class AckNews {
  /** Bytes newly acknowledged cumulatively: N in RFC 5681. */
  acked = 0;
  /** Bytes newly covered by SACK blocks. */
  sacked = 0;
  /** Bytes that this ACK is the first to report, either way. */
  delivered = 0;
  /** Whole segments that it is the first to report, either way, and one for a D-SACK. */
  segments = 0;
  /** When the first segment that it newly SACKs was sent; NaN if it SACKs none that was sent only once. */
  sackedSentAt = NaN;
  /** Bytes newly judged lost. */
  lost = 0;
  /** The time since the newest segment that it reports was sent; NaN if that is ambiguous. */
  rtt = NaN;
  /** A duplicate as RFC 5681 §2 defines it. */
  duplicate = false;
  /** The sender was using all of its window when the ACK came. */
  windowWasFull = false;
  /** FlightSize when it came. */
  flight = 0;
  /** Neither an idle policy nor an echoed mark forbids growth. */
  mayGrow = false;
  /** The ACK ends a round. */
  endsRound = false;
  /** The packet's `Flag` bits. */
  flags = 0;

  constructor() {
    holdReals(this, 'acked', 'sacked', 'delivered', 'lost', 'flight');
  }
}

/** The variables that the parts of one sender share: its transmission control block. */
export class Connection extends Vitals {
  readonly clock: Clock;
  readonly journal: Journal | null;
  readonly mss: number;
  readonly segments = new Segments();
  readonly watchers = new Watchers();
  /** One past the highest byte ever sent. `next` falls behind it when the sender goes back after a timeout. */
  highest = 0;
  /** The segment that starts at `next`. */
  nextSegment = 1;
  /** All that the application has written so far. */
  written = 0;
  /** The rest of a write that waits for room in the send buffer. */
  blocked = 0;
  /** The largest window that the receiver has offered. */
  largestRwnd: number;
  initialWindow: number;
  lastSendAt = NaN;
  lastReceiveAt = NaN;
  /** When the latest ACK was sent, which each segment echoes. */
  recentStamp = NaN;
  /** Bytes sent beyond cwnd by limited transmit since the last new ACK. */
  limitedBytes = 0;
  /** Bytes that recovery knows to have left the network, SACKed or lost, less their retransmissions. */
  departed = 0;
  /** Without SACK: what duplicate ACKs have reported beyond a hole, which holds until this byte is acknowledged. */
  duplicatedBytes = 0;
  duplicatesUntil = 0;
  /** The most segments by which RACK has seen one overtaken, itself included; 0 if it has seen none. */
  reordering = 0;
  recovering = false;
  /** Slow start after a timeout lasts until this byte is acknowledged. */
  timeoutPoint = 0;
  /** The window that ends at this byte has been cut for an ECN mark. */
  markedUntil = NaN;
  /** The state outside recovery, for algorithms that do not compare cwnd with ssthresh. */
  ownState: State | null = null;
  /** Something other than `pacing` sets the pacing rate for now. */
  ownsPacing = false;
  sent = 0;
  retransmits = 0;
  fastRetransmits = 0;
  timeouts = 0;
  /** Cuts for a loss that neither of those answers: of a retransmission, or one that a probe repaired. */
  otherCuts = 0;
  /** Bytes that have been sent more than once, each counted once. */
  repeatedBytes = 0;
  /** The timer has taken a sample since the last row. */
  sampled = false;
  private recordedPhase = 0;

  constructor(
    flow: number,
    readonly name: string,
    readonly world: World,
    readonly settings: TcpSettings,
  ) {
    super(flow);
    this.clock = world.clock;
    this.journal = world.journal;
    this.mss = settings.mss | 0;
    this.cwnd = this.initialWindow = settings.initialWindow;
    this.ssthresh = settings.ssthresh;
    this.rwnd = this.largestRwnd = firstWindow(settings);
    holdReals(this, 'una', 'next', 'highest', 'written', 'timeoutPoint', 'limitedBytes', 'departed', 'pacingRate');
    holdReals(this, 'duplicatedBytes', 'duplicatesUntil', 'blocked', 'bandwidth', 'largestRwnd', 'repeatedBytes');
  }

  get flight(): number {
    return this.next - this.una;
  }

  /** RFC 6675's pipe, where there is SACK. */
  override get pipe(): number {
    const pipe = this.next - this.una - this.departed;
    return pipe > 0 ? pipe : 0;
  }

  /** Without SACK, each duplicate ACK shows that a segment has left the network. No rule reads this. */
  override inFlight(): number {
    const left = this.una < this.duplicatesUntil ? this.departed + this.duplicatedBytes : this.departed;
    return this.flight > left ? this.flight - left : 0;
  }

  get unsent(): number {
    return this.written - this.highest;
  }

  /** In fast recovery, or resending after a timeout. */
  get isRepairing(): boolean {
    return this.recovering || this.una < this.timeoutPoint;
  }

  /** An ssthresh that remembers the present window: at least three quarters of it (RFC 2861 §3.2). */
  get rememberedThreshold(): number {
    return Math.max(this.ssthresh, this.whole(this.cwnd / 2) + this.whole(this.cwnd / 4));
  }

  get state(): State {
    if (this.recovering) return State.Recovery;
    return this.ownState ?? (this.cwnd < this.ssthresh ? State.SlowStart : State.Avoidance);
  }

  /** The first unacknowledged byte of an outstanding segment. */
  startOf(segment: number): number {
    return segment === this.segments.first ? this.una : this.segments.endOf(segment - 1);
  }

  lengthOf(segment: number): number {
    return (this.segments.endOf(segment) - this.startOf(segment)) | 0;
  }

  /** Rounds a window down to whole segments, if the sender counts in those. */
  whole(window: number): number {
    return this.settings.wholeSegments ? Math.floor(window / this.mss + ROUNDING_SLACK) * this.mss : window;
  }

  /** Sends again from the oldest unacknowledged byte. */
  goBack(): void {
    this.duplicatesUntil = 0;
    this.next = this.una;
    this.nextSegment = this.segments.first;
  }

  /** Writes a row about a whole outstanding segment. */
  recordSegment(kind: EventKind, segment: number): void {
    if (this.journal !== null) this.record(kind, segment, this.startOf(segment), this.lengthOf(segment));
  }

  /** Writes a row about a packet that has come to the end of its way. */
  recordPacket(kind: EventKind, { segment, seq, length, sentAt }: Packet): void {
    this.record(kind, segment, seq, length, this.clock.now - sentAt);
  }

  /** Writes a row, with the rules noted since the last one. */
  record(kind: EventKind, segment = 0, seq = NaN, length = 0, delay = NaN): void {
    const { journal, state, recordedState } = this;
    if (journal === null) return;
    if (recordedState === State.SlowStart && state === State.Avoidance && this.ownState === null) {
      journal.note(REACHED_THRESHOLD, this.cwnd, this.ssthresh);
    }
    const changed =
      (state !== recordedState || (this.phase !== this.recordedPhase && !this.recovering)) && this.round > 0;
    this.recordedPhase = this.phase;
    const flags = (changed ? RowFlag.StateChanged : 0) | (this.sampled ? RowFlag.Sampled : 0);
    this.recordedState = state;
    this.sampled = false;
    journal.row(this.clock.now, this, kind | flags, segment, seq, length, delay);
  }
}
