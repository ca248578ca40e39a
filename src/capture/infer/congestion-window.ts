// cwnd is in no packet. But a sender that it holds back sends until the window is full, so the flight then is cwnd.
import { Did, type History } from './history';
import { Held } from './limits';
import { quantile } from './numbers';
import { isAck } from './packet-kinds';

const SENDS = Did.SendNew | Did.Resend;

/** A burst that leaves this far into the time between two ACKs was not set off by the first. */
const OFF_BEAT = 0.15;

/** A sender paces if a clock, rather than an ACK, lets out this share of what it sends under congestion control. */
const PACED = 0.2;
const BURSTS = { fewest: 10, most: 5000 };

export function paces({ view, did, firstSend, lastSend }: History, held: Uint8Array): boolean {
  const { time, grain } = view;
  const [delays, beats]: number[][] = [[], []];
  // Only the first packet after an ACK tells: the sender's own link can space out the rest.
  for (let packet = firstSend + 1, next = 0; packet < lastSend && delays.length < BURSTS.most; packet++) {
    if (!(did[packet] & SENDS) || !isAck(view, packet - 1) || held[packet - 1] !== Held.Cwnd) continue;
    for (next = Math.max(next, packet); next < lastSend && !isAck(view, next);) next++;
    delays.push(time[packet] - time[packet - 1]);
    beats.push(time[next] - time[packet - 1]);
  }
  // A slow host answers every ACK late, but by much the same time.
  const usual = 2 * quantile(delays, 0.1) + grain;
  const paced = delays.filter((delay, burst) => delay > usual + OFF_BEAT * beats[burst]).length;
  return delays.length >= BURSTS.fewest && paced > PACED * delays.length;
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
