// The rows of an ACK, and of what it ends or begins.
import { SACK_BLOCKS } from '../../engine/tcp/sender/rules';
import { EventKind, State } from '../../engine/trace/events';
import { Did } from '../infer/history';
import { isEcho } from '../infer/troubles';
import { ECHOED, NEEDLESS, NEXT_RECOVERY, RECOVERED, WINDOW_SHUT } from '../rules';
import type { Writer } from './writer';

/** From the receiver to the sender. */
function delayOf({ script, now }: Writer, packet: number): number {
  const { view, minRtt } = script.history;
  return script.diagnosis.capturedAt === 'receiver' ? now - view.seenAt[packet] : minRtt / 2;
}

export function writeOpening(writer: Writer, packet: number, synAt: number): void {
  writer.noteFrame(packet);
  if (writer.script.history.view.hasRoundTrips && writer.now > synAt) writer.takeSample(writer.now - synAt);
  writer.row(EventKind.Established, 0, NaN, 0, delayOf(writer, packet));
}

/** The segment that set an ACK off, or 0. The first SACK block ends with it, if there is one (RFC 2018 §4). */
function answeredBy({ script }: Writer, packet: number): number {
  const { view, una, did, arrived, ledger } = script.history;
  if (!(arrived[packet] > arrived[packet - 1])) return 0;
  if (!(did[packet] & Did.Duplicate)) return ledger.segmentAt(Math.max(0, una[packet] - 1));
  return view.sackAt[packet + 1] > view.sackAt[packet]
    ? ledger.segmentAt(view.sackEdges[view.sackAt[packet] + 1] - 1)
    : 0;
}

function noteContents({ script, journal }: Writer, packet: number): void {
  const { sackAt, sackEdges, frame } = script.history.view;
  const edge = (place: number): number =>
    sackAt[packet] + place < sackAt[packet + 1] ? sackEdges[sackAt[packet] + place] : NaN;
  if (sackAt[packet + 1] > sackAt[packet])
    journal.note(SACK_BLOCKS, edge(0), edge(1), edge(2), edge(3), edge(4), edge(5), edge(6), edge(7));
  if (script.rwnd[packet] === 0 && script.rwnd[packet - 1] !== 0) journal.note(WINDOW_SHUT);
  const needless = script.needless.get(packet);
  if (needless) journal.note(NEEDLESS, frame[needless[0].packet]);
}

export function writeAck(writer: Writer, packet: number): void {
  const { history, alarms } = writer.script;
  const { view, did, una, pipe, rtt } = history;
  const before = writer.recordedState;
  writer.una = una[packet];
  writer.inNetwork = pipe[packet];
  writer.noteFrame(packet);
  noteContents(writer, packet);
  writer.takeState(packet);
  if (rtt[packet] > 0) writer.takeSample(rtt[packet]);
  // The end of a recovery has a row of its own.
  const after = writer.recordedState;
  if (before === State.Recovery) writer.recordedState = before;
  const kind = did[packet] & Did.Duplicate ? EventKind.DupAck : EventKind.Ack;
  writer.row(kind, answeredBy(writer, packet), una[packet], 0, delayOf(writer, packet));
  writer.recordedState = after;
  if (before === State.Recovery && (after !== before || alarms.has(packet))) {
    writer.journal.note(RECOVERED, view.frame[packet]);
    writer.row(EventKind.Recovered);
  }
  if (isEcho(history, packet) && !writer.wasEcho) {
    writer.noteFrame(packet);
    writer.journal.note(ECHOED);
    writer.row(EventKind.EcnEcho);
  }
  writer.wasEcho = isEcho(history, packet);
  if (!alarms.has(packet)) return;
  writer.journal.note(NEXT_RECOVERY, view.frame[packet]);
  writer.rowAbout(EventKind.FastRetransmit, una[packet]);
}
