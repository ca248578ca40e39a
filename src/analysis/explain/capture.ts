// What led up to an event of a capture. Its sender's rules are unknown, so the causes are the packets around it.
import { frameOf } from '../../capture/rules';
import { EventKind } from '../../engine/trace/events';
import { formatNumber, plural } from '../../units/format';
import { about, SENDS, time, type Cause, type History } from './history';

const frameAt = ({ recording }: History, row: number): string => `frame ${frameOf(recording.notes(row))}`;

/** The segment's last sending, and whether that copy arrived. */
function earlierCopy(history: History, row: number, segment: number): Cause[] {
  const sent = history.before(row, SENDS, about(segment));
  if (sent < 0) return [];
  const isLost = history.row(sent + 1).event === 'drop';
  const isMissing = history.operands(sent, 'send-inferred') !== undefined;
  const how = isMissing ? 'had been sent, though the capture lacks it' : `was sent in ${frameAt(history, sent)}`;
  const fate = isLost ? 'nothing shows that it arrived' : 'it was not lost';
  const ago = time(history.timeOf(row) - history.timeOf(sent));
  return [history.cause(sent, `${ago} earlier, segment ${formatNumber(segment)} ${how}; ${fate}`)];
}

function duplicates(history: History, row: number): Cause[] {
  const acks = history.duplicatesBefore(row);
  if (acks.length === 0) return [];
  return [
    history.cause(
      acks[0],
      `${plural(acks.length, 'duplicate ACK')} asked for it, from ${frameAt(history, acks[0])} on`,
    ),
  ];
}

function silence(history: History, row: number): Cause[] {
  const ack = history.before(row, [EventKind.Ack]);
  if (ack < 0) return [];
  const ago = time(history.timeOf(row) - history.timeOf(ack));
  return [history.cause(ack, `the last ACK that was no duplicate came ${ago} earlier, in ${frameAt(history, ack)}`)];
}

export function captureCauses(history: History, row: number): Cause[] {
  const { event, segment, rule } = history.row(row);
  switch (event) {
    case 'fast-retransmit':
      return [...duplicates(history, row), ...earlierCopy(history, row, segment!)];
    case 'timeout':
      return [...silence(history, row), ...earlierCopy(history, row, segment!)];
    case 'retransmit':
      return earlierCopy(history, row, segment!);
    case 'probe':
      return rule === 'probe-inferred' ? silence(history, row) : [];
    case 'recovered': {
      const start = history.before(row, [EventKind.FastRetransmit]);
      return start < 0
        ? []
        : [history.cause(start, `it began at ${history.when(start)}, with ${frameAt(history, start)}`)];
    }
    default:
      return [];
  }
}
