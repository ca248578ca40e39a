// Writes a connection's packets, and what is inferred between them, as the rows that a simulation would write.
import type { Simulation } from '../../engine/simulation';
import { EventKind } from '../../engine/trace/events';
import type { Journal } from '../../engine/trace/journal';
import type { RunMetrics } from '../../engine/trace/metrics';
import type { Rule } from '../../engine/trace/rules';
import { Bit } from '../connection';
import { Did } from '../infer/history';
import { isAck, isFromSender } from '../infer/packet-kinds';
import { ROUND } from '../rules';
import { writeAck, writeOpening } from './ack-rows';
import { writeArrival, writeGap, writeSend, writeWindowProbe } from './data-rows';
import { metricsOf } from './metrics';
import { Arrival, type Script } from './script';
import { Writer } from './writer';

export class Replay implements Simulation {
  /** Null if only the metrics are wanted, which need no replay. */
  private readonly writer: Writer | null;
  /** The next of each to write. */
  private packet = 0;
  private arrival = 0;
  private piece = 0;
  private roundEnd = 0;
  /** Of a SYN that awaits its answer. */
  private synAt = NaN;

  constructor(
    private readonly script: Script,
    journal: Journal | null,
    private readonly flow: string,
    private readonly shift: number,
  ) {
    this.writer = journal && new Writer(script, journal, shift);
  }

  get finished(): boolean {
    return this.writer === null || this.packet > this.script.history.lastActive;
  }

  get progress(): number {
    return this.finished ? 1 : this.packet / (this.script.history.lastActive + 1);
  }

  advance(steps: number): void {
    const { history, arrivals } = this.script;
    for (; steps > 0 && !this.finished; steps--) {
      const at = this.arrival;
      if (arrivals[at] <= history.view.time[this.packet] && arrivals[at + Arrival.Carrier] < this.packet) {
        writeArrival(this.writer!, at);
        this.arrival += Arrival.Count;
      } else this.take(this.writer!, this.packet++);
    }
  }

  metrics(): RunMetrics {
    return metricsOf(this.script, this.flow, this.shift);
  }

  rulesOf(): Rule[] {
    return [];
  }

  private take(writer: Writer, packet: number): void {
    const { view, did, ledger } = this.script.history;
    writer.now = Math.max(writer.now, view.time[packet]);
    writer.rwnd = this.script.rwnd[packet];
    for (; this.piece < ledger.pieces && ledger.packetOf(this.piece) <= packet; this.piece++)
      if (ledger.packet[this.piece] < 0) writeGap(writer, this.piece);
    if (view.bits[packet] & Bit.Syn && isFromSender(view, packet)) {
      this.synAt = writer.now;
      writer.noteFrame(packet);
      writer.row(EventKind.Syn);
    }
    if (did[packet] & (Did.SendNew | Did.Resend)) writeSend(writer, packet);
    else if (did[packet] & Did.Prod && writer.rwnd === 0) writeWindowProbe(writer, packet);
    else if (isAck(view, packet)) this.takeAck(writer, packet);
  }

  private takeAck(writer: Writer, packet: number): void {
    const { view, ledger, una, firstSend, handshake } = this.script.history;
    if (handshake && packet < firstSend) {
      if (this.synAt >= 0) writeOpening(writer, packet, this.synAt);
      this.synAt = NaN;
      return;
    }
    if (una[packet] > this.roundEnd && writer.round > 0) {
      writer.journal.note(ROUND, view.frame[packet]);
      writer.row(EventKind.Round, ledger.segmentAt(this.roundEnd));
      this.roundEnd = writer.next;
      writer.round++;
    }
    writeAck(writer, packet);
  }
}
