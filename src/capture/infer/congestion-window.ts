// cwnd is in no packet. But a sender that it holds back sends until the window is full, so the flight then is cwnd.
import { Did, type History } from './history';
import { Held } from './limits';
import { isAck } from './packet-kinds';

const SENDS = Did.SendNew | Did.Resend;

/** A burst that leaves this far into the time between two ACKs was not set off by the first. */
const OFF_BEAT = 0.15;

/** The share of the bursts under congestion control that a clock lets out, rather than an ACK. */
export function pacedShare({ view, did, firstSend, lastSend }: History, held: Uint8Array): number {
  const { time, grain } = view;
  let [bursts, paced, lastAck] = [0, 0, -1];
  for (let packet = firstSend + 1, next = 0; packet < lastSend; packet++) {
    if (isAck(view, packet)) lastAck = packet;
    if (!(did[packet] & SENDS) || lastAck < firstSend || held[packet - 1] !== Held.Cwnd) continue;
    for (next = Math.max(next, packet); next < lastSend && !isAck(view, next);) next++;
    bursts++;
    const beat = Math.min(OFF_BEAT * (time[next] - time[lastAck]), 0.002);
    if (time[packet] - time[lastAck] > beat + grain) paced++;
  }
  return bursts > 0 ? paced / bursts : 0;
}

/** After each packet, in bytes; Infinity where something else held the sender back, and cwnd may be anything larger. */
export function windowEstimates(history: History, held: Uint8Array): Float64Array {
  const { view, did, pipe, firstSend, lastSend, promptly, minRtt, handshake } = history;
  const cwnd = new Float64Array(view.count).fill(Infinity);
  const timeouts = new Set(history.alarms.filter(({ kind }) => kind === 'timeout').map(({ packet }) => packet));
  let [estimate, since] = [Infinity, 0];
  for (let packet = firstSend; packet < view.count; packet++) {
    if (did[packet] & SENDS) {
      const start = packet;
      while (did[packet + 1] & SENDS && view.time[packet + 1] - view.time[packet] <= promptly) packet++;
      const isAnswer = isAck(view, start - 1) && view.time[start] - view.time[start - 1] <= promptly;
      const isRepair = timeouts.has(start) || (did[packet] & Did.AfterTimeout) !== 0;
      if (held[packet] !== Held.Cwnd && !(isRepair && packet < lastSend) && !timeouts.has(start)) estimate = Infinity;
      else if (
        isAnswer ||
        isRepair ||
        pipe[packet] > estimate ||
        view.time[start] - since > minRtt ||
        estimate === Infinity
      )
        [estimate, since] = [pipe[packet], view.time[start]];
      // Until a first ACK, a capture that began in mid-connection does not show what was already out.
      if (!handshake && history.una[packet] === 0 && history.arrived[packet] === 0) estimate = Infinity;
      cwnd.fill(estimate, isAnswer ? start - 1 : start, packet);
    } else if (held[packet] !== Held.Cwnd) estimate = Infinity;
    cwnd[packet] = estimate;
  }
  return cwnd;
}
