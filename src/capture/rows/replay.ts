// Writes a connection's packets, and what is inferred between them, as the rows that a simulation would write.
import type { Simulation } from '../../engine/simulation';
import { ALREADY_HERE } from '../../engine/tcp/receiver-rules';
import { SACK_BLOCKS } from '../../engine/tcp/sender-rules';
import { EventKind, State } from '../../engine/trace/events';
import { RowFlag, Vitals, type Journal } from '../../engine/trace/journal';
import type { RunMetrics } from '../../engine/trace/metrics';
import type { Rule } from '../../engine/trace/rules';
import { Bit } from '../connection';
import { Did } from '../infer/history';
import { Held } from '../infer/limits';
import { isAck, isFromSender } from '../infer/packet-kinds';
import * as rules from '../rules';
import { metricsOf } from './metrics';
import { Arrival, type Script } from './script';

/** A packet with more segments than this is written in longer rows, so that absurd lengths make no flood of them. */
const MOST_PARTS = 64;
const LONGEST_ROW = 0xffff;

class SeenVitals extends Vitals {
  inNetwork = 0;

  override get pipe(): number {
    return this.inNetwork;
  }
}

export class Replay implements Simulation {
  private readonly vitals = new SeenVitals(0);
  private packet = 0;
  private arrival = 0;
  private piece = 0;
  private now = 0;
  private flags = 0;
  private holder: Held = Held.Not;
  private roundEnd = 0;
  private synAt = NaN;

  constructor(
    private readonly script: Script,
    private readonly journal: Journal | null,
    private readonly flow: string,
    private readonly shift: number,
  ) {
    this.vitals.cwnd = Infinity;
    if (journal === null) this.packet = Infinity;
  }

  get finished(): boolean {
    return this.packet > this.script.history.lastActive;
  }

  get progress(): number {
    return Math.min(1, this.packet / (this.script.history.lastActive + 1));
  }

  advance(steps: number): void {
    const { history, arrivals } = this.script;
    for (; steps > 0 && !this.finished; steps--) {
      const at = this.arrival;
      const isDue = arrivals[at] <= history.view.time[this.packet] && arrivals[at + Arrival.Carrier] < this.packet;
      if (isDue) this.arrive((this.arrival += Arrival.Count) - Arrival.Count);
      else this.take(this.packet++);
    }
  }

  metrics(): RunMetrics {
    return metricsOf(this.script, this.flow, this.shift);
  }

  rulesOf(): Rule[] {
    return [];
  }

  private row(kind: EventKind, segment = 0, seq = NaN, length = 0, delay = NaN): void {
    this.journal!.row(this.now + this.shift, this.vitals, kind | this.flags, segment, seq, length, delay);
    this.flags = 0;
  }

  /** Calls back with each segment of a range of bytes. */
  private eachSegment(from: number, to: number, write: (segment: number, seq: number, length: number) => void): void {
    const { ledger, mss } = this.script.history;
    const size = Math.min(LONGEST_ROW, mss * Math.ceil((to - from) / mss / MOST_PARTS));
    for (let seq = from, parts = 0; seq < to && parts < 2 * MOST_PARTS; seq += size, parts++)
      write(ledger.segmentAt(seq), seq, Math.min(size, to - seq));
  }

  private noteFrame(packet: number): void {
    const { view } = this.script.history;
    const isHere = view.seenAt[packet] === view.time[packet];
    if (isHere) this.journal!.note(rules.FRAME, view.frame[packet]);
    else this.journal!.note(rules.MOVED, view.frame[packet], view.seenAt[packet] + this.shift);
  }

  private arrive(at: number): void {
    const { arrivals, history } = this.script;
    const [time, ack, carrier, from, to] = arrivals.subarray(at, at + Arrival.Count);
    const { view } = history;
    const isAgain = ack < 0 && history.ledger.latestResend(history.ledger.pieceAt(from), from)?.needless;
    this.now = Math.max(this.now, time);
    this.eachSegment(from, to, (segment, seq, length) => {
      if (isAgain && history.did[carrier] & Did.Resend) this.journal!.note(ALREADY_HERE);
      this.journal!.note(ack < 0 ? rules.FRAME : rules.ARRIVED, view.frame[ack < 0 ? carrier : ack]);
      this.row(
        EventKind.Receive,
        segment,
        seq,
        length,
        this.now - (view.time[carrier] ?? this.now - history.minRtt / 2),
      );
    });
  }

  private take(packet: number): void {
    const { history, rwnd, needless } = this.script;
    const { view, did } = history;
    this.now = Math.max(this.now, view.time[packet]);
    this.vitals.rwnd = rwnd[packet];
    this.sendUnseen(packet);
    if (view.bits[packet] & Bit.Syn && isFromSender(view, packet)) {
      this.synAt = this.now;
      this.noteFrame(packet);
      this.row(EventKind.Syn);
    }
    if (did[packet] & (Did.SendNew | Did.Resend)) this.send(packet);
    else if (did[packet] & Did.Prod) this.prod(packet);
    else if (isAck(view, packet)) this.acknowledge(packet);
    for (const { packet: resent, from, to } of needless.get(packet) ?? []) {
      this.journal!.note(
        rules.NEEDLESS,
        view.frame[resent],
        view.frame[Math.max(0, needless.get(packet)![0].needless!.ack)],
      );
      this.row(EventKind.Undo, history.ledger.segmentAt(from), from, Math.min(LONGEST_ROW, to - from));
    }
  }

  /** The gaps that a packet reveals. What was out before the capture began has no rows. */
  private sendUnseen(packet: number): void {
    const { ledger, view, firstSend, handshake } = this.script.history;
    for (; this.piece < ledger.pieces && ledger.packetOf(this.piece) <= packet; this.piece++) {
      const { piece, vitals } = this;
      if (ledger.packet[piece] >= 0) continue;
      if (!handshake && packet <= firstSend) vitals.next = ledger.edge[piece + 1];
      else
        this.eachSegment(ledger.edge[piece], ledger.edge[piece + 1], (segment, seq, length) => {
          this.journal!.note(rules.MISSED, view.frame[packet]);
          this.leave(EventKind.Send, ledger.packet[piece], segment, seq, length);
        });
    }
  }

  private leave(kind: EventKind, packet: number, segment: number, seq: number, length: number): void {
    const { vitals, script } = this;
    vitals.next = Math.max(vitals.next, seq + length);
    vitals.inNetwork += length;
    vitals.round ||= 1;
    this.row(kind, segment, seq, length);
    const repair = script.repairs.get(packet)?.find(({ from, to }) => from <= seq && seq < to);
    if (!repair) return;
    this.journal!.note(rules.LOST, script.history.view.frame[repair.packet]);
    this.row(EventKind.Drop, segment, seq, length, 0);
  }

  private send(packet: number): void {
    const { history, alarms } = this.script;
    const { view, did, pipe } = history;
    const [from, to] = [Math.max(0, view.seq[packet]), view.seq[packet] + view.length[packet]];
    const [alarm, frame, highest] = [alarms.get(packet), view.frame[packet], this.vitals.next];
    this.vitals.inNetwork = Math.max(0, pipe[packet] - (to - from));
    if (alarm) {
      const { kind, duplicates, lastAck, waited } = alarm;
      if (kind === 'recovery') this.journal!.note(rules.RECOVERY, frame, duplicates, view.frame[lastAck]);
      else this.journal!.note(kind === 'timeout' ? rules.TIMED_OUT : rules.TAIL_PROBE, frame, waited);
      this.takeState(packet);
      const event = { recovery: EventKind.FastRetransmit, timeout: EventKind.Timeout, probe: EventKind.Probe }[kind];
      if (kind === 'probe') this.row(event);
      else this.row(event, history.ledger.segmentAt(from), from, Math.min(history.mss, to - from));
    }
    // A segment that was out of order has had its row, in the gap that it left.
    if (to <= highest && !(did[packet] & Did.Resend)) return;
    this.eachSegment(from, to, (segment, seq, length) => {
      this.takeState(packet);
      this.noteFrame(packet);
      if (length < to - from) this.journal!.note(rules.PART_OF_FRAME, to - from);
      this.leave(seq < highest ? EventKind.Retransmit : EventKind.Send, packet, segment, seq, length);
    });
  }

  private prod(packet: number): void {
    if (this.vitals.rwnd !== 0) return;
    this.noteFrame(packet);
    this.row(EventKind.Probe, 0, this.script.history.view.seq[packet], 1);
  }

  private acknowledge(packet: number): void {
    const { script, vitals, journal } = this;
    const { view, did, ledger, una, pipe, rtt, minRtt, firstSend, handshake } = script.history;
    const isOpening = handshake && packet < firstSend;
    const [wasRecovering, frame] = [vitals.recordedState === State.Recovery, view.frame[packet]];
    if (isOpening && !(this.synAt >= 0)) return;
    const sample = isOpening ? (view.isTimed ? this.now - this.synAt : NaN) : rtt[packet];
    this.synAt = NaN;
    if (una[packet] > this.roundEnd && vitals.round > 0) {
      journal!.note(rules.ROUND, frame);
      this.row(EventKind.Round, ledger.segmentAt(this.roundEnd));
      this.roundEnd = vitals.next;
      vitals.round++;
    }
    vitals.una = una[packet];
    vitals.inNetwork = pipe[packet];
    this.noteFrame(packet);
    this.noteBlocks(packet);
    if (vitals.rwnd === 0 && script.rwnd[packet - 1] !== 0) journal!.note(rules.WINDOW_SHUT);
    this.takeState(packet, wasRecovering);
    if (sample > 0) {
      vitals.rtt = sample;
      vitals.srtt = vitals.srtt > 0 ? vitals.srtt + (sample - vitals.srtt) / 8 : sample;
      this.flags |= RowFlag.Sampled;
    }
    const kind = isOpening ? EventKind.Established : did[packet] & Did.Duplicate ? EventKind.DupAck : EventKind.Ack;
    const before = this.script.history.arrived[packet] > this.script.history.arrived[packet - 1];
    const answered = before && !isOpening ? ledger.segmentAt(Math.max(0, this.newestIn(packet) - 1)) : 0;
    const delay = view.seenAt[packet] < view.time[packet] ? this.now - view.seenAt[packet] : minRtt / 2;
    this.row(
      kind,
      answered,
      isOpening ? NaN : una[packet],
      0,
      script.diagnosis.capturedAt === 'between' ? minRtt / 2 : delay,
    );
    const isFollowed = script.alarms.has(packet);
    if (wasRecovering && (isFollowed || !(did[packet] & Did.InRecovery))) {
      journal!.note(rules.RECOVERED, frame);
      this.takeState(packet);
      this.row(EventKind.Recovered);
    }
    if (!isFollowed) return;
    journal!.note(rules.NEXT_RECOVERY, frame);
    this.row(EventKind.FastRetransmit, ledger.segmentAt(una[packet]), una[packet], script.history.mss);
  }

  /** The end of the segment that set an ACK off: the first SACK block holds it, if there is one (RFC 2018 §4). */
  private newestIn(packet: number): number {
    const { view, una, did } = this.script.history;
    const hasBlocks = view.sackAt[packet + 1] > view.sackAt[packet];
    return hasBlocks && did[packet] & Did.Duplicate ? view.sackEdges[view.sackAt[packet] + 1] : una[packet];
  }

  private noteBlocks(packet: number): void {
    const { sackAt, sackEdges } = this.script.history.view;
    const edges = sackEdges.subarray(sackAt[packet], sackAt[packet + 1]);
    if (edges.length > 0) this.journal!.note(SACK_BLOCKS, ...Array.from({ length: 8 }, (_, at) => edges[at] ?? NaN));
  }

  /** The estimate, the state and the limit after a packet. The end of a recovery waits for a row of its own. */
  private takeState(packet: number, staysInRecovery = false): void {
    const { cwnd, held, history } = this.script;
    const { vitals, journal } = this;
    if (cwnd[packet] !== vitals.cwnd && cwnd[packet] < Infinity) journal!.note(rules.ESTIMATE, cwnd[packet]);
    vitals.cwnd = cwnd[packet];
    if (held[packet] !== this.holder) journal!.note(rules.HELD_BY, held[packet] === Held.Not ? -1 : held[packet]);
    this.holder = held[packet];
    vitals.recordedState = staysInRecovery || history.did[packet] & Did.InRecovery ? State.Recovery : State.None;
  }
}
