// All that the rows of a connection need to know in advance, such as which packets will turn out to be lost.
import type { Diagnosis } from '../diagnosis';
import { windowEstimates } from '../infer/congestion-window';
import { studying } from '../infer/diagnose';
import { atOnce } from '../slices';
import type { Alarm, History } from '../infer/history';
import type { Resend } from '../infer/ledger';
import { Held } from '../infer/limits';
import { isData } from '../infer/packet-kinds';

/** The places of one arrival's numbers. `Ack` is −1 for one that the capture saw itself. */
export enum Arrival {
  Time,
  Ack,
  Carrier,
  From,
  To,
  Count,
}

/** Frozen, so that no checkpoint of a replay copies it. */
export interface Script {
  diagnosis: Diagnosis;
  history: History;
  rwnd: Float64Array;
  cwnd: Float64Array;
  held: Uint8Array;
  /** In order of time. */
  arrivals: Float64Array;
  /** By the packet that each begins with. */
  alarms: Map<number, Alarm>;
  /** The retransmissions that made up for a packet's bytes, by that packet; for a gap, by −1 less its revealer. */
  repairs: Map<number, Resend[]>;
  /** By the ACK that shows it. */
  needless: Map<number, Resend[]>;
}

function grouped(resends: Resend[], keyOf: (resend: Resend) => number): Map<number, Resend[]> {
  const groups = new Map<number, Resend[]>();
  for (const resend of resends) {
    const key = keyOf(resend);
    if (!groups.get(key)?.push(resend)) groups.set(key, [resend]);
  }
  return groups;
}

function seenArrivals({ view }: History): number[] {
  const packets = Array.from(view.frame.keys()).filter((packet) => isData(view, packet) && view.seq[packet] >= 0);
  return packets
    .sort((a, b) => view.seenAt[a] - view.seenAt[b] || view.frame[a] - view.frame[b])
    .flatMap((packet) => [view.seenAt[packet], -1, packet, view.seq[packet], view.seq[packet] + view.length[packet]]);
}

export function scriptOf(diagnosis: Diagnosis): Script {
  const { connection, capturedAt, showsFlight, isPaced, spells } = diagnosis;
  const reported: number[] = [];
  const { history, window, held } = atOnce(
    studying(
      connection,
      (ack, carrier, from, to) => capturedAt === 'receiver' || reported.push(0, ack, carrier, from, to),
    ),
  );
  const { view, ledger, minRtt } = history;
  for (let at = 0, latest = 0; at < reported.length; at += Arrival.Count) {
    const sent = view.time[Math.max(0, reported[at + Arrival.Carrier])];
    reported[at] = latest = Math.max(latest, sent, view.time[reported[at + Arrival.Ack]] - (minRtt || 0) / 2);
  }
  // Congestion control is what is left, which says little unless the flight shows.
  held.forEach((by, packet) => {
    if (spells.length === 0 || (by === Held.Cwnd && !showsFlight && diagnosis.limit !== 'cwnd'))
      held[packet] = Held.Not;
  });
  const needed = ledger.resends.filter(({ needless, cause }) => !needless && cause !== 'unexplained');
  const needless = ledger.resends.filter((resend) => resend.needless && resend.needless.by !== 'acked');
  return Object.freeze({
    diagnosis,
    history,
    rwnd: window.bytes,
    cwnd: showsFlight && !isPaced ? windowEstimates(history, held) : new Float64Array(view.count).fill(Infinity),
    held,
    arrivals: Float64Array.from(capturedAt === 'receiver' ? seenArrivals(history) : reported),
    alarms: new Map(history.alarms.map((alarm) => [alarm.packet, alarm])),
    repairs: grouped(needed, ({ previous, piece }) => previous?.packet ?? ledger.packet[piece]),
    needless: grouped(needless, (resend) => resend.needless!.ack),
  });
}
