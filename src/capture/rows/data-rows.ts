// The rows of the data: its leaving, what made the sender send it, and its loss or arrival.
import { ALREADY_HERE } from '../../engine/tcp/receiver/rules';
import { EventKind } from '../../engine/trace/events';
import { Did, type Alarm } from '../infer/history';
import { ARRIVED, FRAME, LOST, MISSED, PART_OF_FRAME, RECOVERY, TAIL_PROBE, TIMED_OUT, WINDOW_PROBED } from '../rules';
import { Arrival } from './script';
import type { Writer } from './writer';

/** `packet` is as the ledger has it, and so may stand for a gap. */
function leave(writer: Writer, packet: number, segment: number, seq: number, length: number): void {
  const kind = seq < writer.next ? EventKind.Retransmit : EventKind.Send;
  writer.next = Math.max(writer.next, seq + length);
  writer.inNetwork += length;
  writer.round ||= 1;
  writer.row(kind, segment, seq, length);
  const { repairs, history } = writer.script;
  const repair = repairs.get(packet)?.find(({ from, to }) => from <= seq && seq < to);
  if (!repair) return;
  writer.journal.note(LOST, history.view.frame[repair.packet]);
  writer.row(EventKind.Drop, segment, seq, length, 0);
}

/** What was out before the capture began has no rows. */
export function writeGap(writer: Writer, piece: number): void {
  const { ledger, view, firstSend, handshake } = writer.script.history;
  const revealer = ledger.packetOf(piece);
  if (handshake || revealer > firstSend)
    writer.eachSegment(ledger.edge[piece], ledger.edge[piece + 1], (segment, seq, length) => {
      writer.journal.note(MISSED, view.frame[revealer]);
      leave(writer, ledger.packet[piece], segment, seq, length);
    });
  writer.next = ledger.edge[piece + 1];
}

function writeAlarm(writer: Writer, { kind, packet, duplicates, lastAck, waited }: Alarm): void {
  const { frame, seq } = writer.script.history.view;
  if (kind === 'recovery') writer.journal.note(RECOVERY, frame[packet], duplicates, frame[lastAck]);
  else writer.journal.note(kind === 'timeout' ? TIMED_OUT : TAIL_PROBE, frame[packet], waited);
  writer.takeState(packet);
  if (kind === 'probe') writer.row(EventKind.Probe);
  else writer.rowAbout(kind === 'timeout' ? EventKind.Timeout : EventKind.FastRetransmit, Math.max(0, seq[packet]));
}

export function writeSend(writer: Writer, packet: number): void {
  const { history, alarms } = writer.script;
  const { view, did, pipe } = history;
  const [from, to] = [Math.max(0, view.seq[packet]), view.seq[packet] + view.length[packet]];
  // A segment that was out of order has had its row, in the gap that it left.
  if (to <= writer.next && !(did[packet] & Did.Resend)) return;
  writer.inNetwork = Math.max(0, pipe[packet] - (to - from));
  if (alarms.has(packet)) writeAlarm(writer, alarms.get(packet)!);
  writer.eachSegment(from, to, (segment, seq, length) => {
    writer.noteFrame(packet);
    writer.takeState(packet);
    if (length < to - from) writer.journal.note(PART_OF_FRAME, to - from);
    leave(writer, packet, segment, seq, length);
  });
  writer.next = Math.max(writer.next, to);
}

export function writeWindowProbe(writer: Writer, packet: number): void {
  writer.noteFrame(packet);
  writer.journal.note(WINDOW_PROBED);
  writer.row(EventKind.Probe, 0, writer.script.history.view.seq[packet], 1);
}

export function writeArrival(writer: Writer, at: number): void {
  const { arrivals, history } = writer.script;
  const { view, ledger, did, minRtt } = history;
  const [time, ack, carrier, from, to] = arrivals.subarray(at, at + Arrival.Count);
  const isSeen = ack < 0;
  const isAgain = isSeen && did[carrier] & Did.Resend && ledger.latestResend(ledger.pieceAt(from), from)?.needless;
  writer.now = Math.max(writer.now, time);
  const delay = carrier < 0 ? minRtt / 2 : writer.now - view.time[carrier];
  writer.eachSegment(from, to, (segment, seq, length) => {
    if (isAgain) writer.journal.note(ALREADY_HERE);
    writer.journal.note(isSeen ? FRAME : ARRIVED, view.frame[isSeen ? carrier : ack]);
    writer.row(EventKind.Receive, segment, seq, length, delay);
  });
}
