// What is worth a look, each with the frames that show it.
import { formatNumber, plural } from '../../units/format';
import { Bit } from '../connection';
import type { Episode } from '../diagnosis';
import { time } from '../words';
import type { Alarm, History } from './history';
import type { Resend } from './ledger';
import { isAck } from './packet-kinds';
import { Held, pauseOf } from './limits';

const segmentIn = ({ view, ledger }: History, packet: number): string =>
  `segment ${formatNumber(ledger.segmentAt(Math.max(0, view.seq[packet])))}`;

function alarmEvidence(history: History, alarm: Alarm): string {
  const { view, sack, una, flight, mss } = history;
  const { kind, packet, duplicates, lastAck, waited, resent, end, isDoubtful } = alarm;
  const sends = `Frame ${view.frame[packet]} sends ${segmentIn(history, packet)}`;
  if (kind === 'timeout') return `${sends} again after ${time(waited)} without an ACK for it, and no ACK set it off.`;
  if (kind === 'probe') {
    const isNew = view.seq[packet] >= una[packet - 1] + flight[packet - 1];
    const out = plural(Math.ceil(flight[packet - 1] / mss), 'segment');
    const what = isNew ? `${sends} alone` : `${sends}, the last one, again`;
    const doubt = isDoubtful ? ' With one segment out, a timeout would look the same.' : '';
    return `${what} after ${time(waited)} of silence with ${out} unacknowledged.${doubt}`;
  }
  const until = end < 0 ? 'before the capture ends' : `by frame ${view.frame[end]}`;
  if (isAck(view, packet))
    return `Frame ${view.frame[packet]} ends one repair, but shows that ${segmentIn(history, packet)}, which was sent during it, is missing too. It is repaired ${until}.`;
  const acks = duplicates > 0 ? plural(duplicates, 'duplicate ACK') : 'an ACK';
  const signal = `${acks}${sack ? ' with SACK' : ''} (${duplicates > 1 ? 'the last in ' : ''}frame ${view.frame[lastAck]})`;
  return `${sends} again after ${signal}. ${plural(resent, 'segment')} ${resent === 1 ? 'is' : 'are'} resent ${until}.`;
}

function needlessEvidence(history: History, { packet, needless }: Resend): string {
  const { time: times, frame } = history.view;
  const { ack, by } = needless!;
  const proof = {
    dsack: `frame ${frame[ack]} reports that it arrived twice (D-SACK)`,
    echo: `its ACK in frame ${frame[ack]} echoes the timestamp of an earlier copy`,
    haste: `its ACK in frame ${frame[ack]} comes only ${time(times[ack] - times[packet])} later, too soon for this copy`,
    acked: 'the receiver had already acknowledged it',
  }[by];
  return `Frame ${frame[packet]} sends ${segmentIn(history, packet)} again, but ${proof}.`;
}

/**
 * The first and the last packet of each stretch after which a test holds; the last is the one that ends it. It holds
 * for none before `first`, and for none at all if that is −1.
 */
function stretches(first: number, count: number, holds: (packet: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (let packet = first < 0 ? count : first; packet < count; packet++) {
    const start = packet;
    while (packet < count && holds(packet)) packet++;
    if (packet > start) found.push([start, Math.min(packet, count - 1)]);
  }
  return found;
}

export function episodesOf(history: History, rwnd: Float64Array, held: Uint8Array, isAway: boolean): Episode[] {
  const { view, alarms, ledger, flight, lastActive } = history;
  const { frame } = view;
  const episode = (kind: Episode['kind'], [from, to]: number[], isSeen: boolean, evidence: string): Episode => {
    const basis = isSeen ? 'seen' : 'inferred';
    return { kind, time: view.time[from], until: view.time[to], frame: frame[from], evidence, basis };
  };
  const lengthOf = ([from, to]: number[]): number => view.time[to] - view.time[from];
  const ofAlarms = alarms.map((alarm) => {
    const end = alarm.kind !== 'recovery' ? alarm.packet : alarm.end < 0 ? lastActive : alarm.end;
    return episode(alarm.kind, [alarm.packet, end], false, alarmEvidence(history, alarm));
  });
  const needless = ledger.resends
    .filter((resend) => resend.needless)
    .map((resend) => {
      const isSeen = ['dsack', 'acked'].includes(resend.needless!.by);
      return episode('needless', [resend.packet, resend.packet], isSeen, needlessEvidence(history, resend));
    });
  const isShut = (packet: number): boolean => rwnd[packet] === 0 && packet >= history.firstSend;
  // A closed connection's window means nothing.
  const closing = view.bits.findIndex((bits, packet) => packet >= lastActive && (bits & (Bit.Fin | Bit.Reset)) !== 0);
  const lastOpen = closing < 0 ? view.count - 1 : closing;
  const shut = stretches(rwnd.indexOf(0), lastOpen + 1, isShut).map((span) => {
    const opens = `frame ${frame[span[1]]} opens it ${time(lengthOf(span))} later`;
    const evidence = `Frame ${frame[span[0]]} offers a window of 0; ${rwnd[span[1]] === 0 ? 'no more data follows' : opens}.`;
    return episode('zero-window', span, true, evidence);
  });
  const pauses = stretches(
    held.indexOf(Held.Application),
    view.count,
    (packet) => held[packet] === Held.Application && flight[packet] === 0,
  )
    .filter((span) => lengthOf(span) >= pauseOf(history))
    .map((span) => {
      const evidence = `After frame ${frame[span[0]]} all is acknowledged and the window is open, but no data comes for ${time(lengthOf(span))}, until frame ${frame[span[1]]}.`;
      const doubt = isAway ? ' From here, a timeout after the loss of all that was out would look the same.' : '';
      return episode('pause', span, true, evidence + doubt);
    });
  return [...ofAlarms, ...needless, ...shut, ...pauses].sort((a, b) => a.time - b.time);
}
