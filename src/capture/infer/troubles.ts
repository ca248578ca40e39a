// What can cost a transfer its time, or its life, whatever limits its sender.
import { Bit } from '../connection';
import type { Diagnosis } from '../diagnosis';
import { Did, type History } from './history';
import { isAck, isFromSender } from './packet-kinds';

/** No receiver in wide use holds an ACK for less. */
const LEAST_ACK_DELAY = 0.03;

/** A receiver echoes a mark until the sender answers (RFC 3168 §6.1.3). On a SYN the flag only offers ECN. */
export const isEcho = ({ view }: History, packet: number): boolean =>
  isAck(view, packet) && (view.bits[packet] & (Bit.EcnEcho | Bit.Syn)) === Bit.EcnEcho;

function countEchoes(history: History): number {
  let [count, wasEcho] = [0, false];
  for (let packet = 0; packet < history.view.count; packet++) {
    if (!isAck(history.view, packet)) continue;
    if (isEcho(history, packet) && !wasEcho) count++;
    wasEcho = isEcho(history, packet);
  }
  return count;
}

/** A small segment, a bare ACK that is late, and at once the next: Nagle's algorithm has met a delayed ACK. */
export function waitsForAck({ view, did, flight, mss, minRtt, promptly }: History, next: number): boolean {
  const [sent, ack] = [next - 2, next - 1];
  if (!(did[sent] & Did.SendNew) || did[ack] !== Did.Advance || view.length[ack] > 0) return false;
  const isLate = view.time[ack] - view.time[sent] > minRtt + LEAST_ACK_DELAY;
  return isLate && flight[sent] < mss && view.length[next] < mss && view.time[next] - view.time[ack] <= promptly;
}

function timeForAcks(history: History): number {
  const { view, did, firstSend, lastSend, minRtt } = history;
  let sum = 0;
  for (let next = firstSend + 2; next <= lastSend; next++)
    if (did[next] & Did.SendNew && waitsForAck(history, next)) sum += view.time[next] - view.time[next - 2] - minRtt;
  return sum;
}

function timeForTimers({ alarms, ledger }: History): number {
  const needless = new Set(ledger.resends.filter((resend) => resend.needless).map(({ packet }) => packet));
  return alarms.reduce(
    (sum, { kind, packet, silence }) => (kind === 'recovery' || needless.has(packet) ? sum : sum + silence),
    0,
  );
}

function endingOf({ view, alarms, did, lastActive }: History): Diagnosis['ending'] {
  const lastAdvance = did.findLastIndex((each) => each & Did.Advance);
  const unanswered = alarms.filter(({ kind, packet }) => kind === 'timeout' && packet > lastAdvance);
  if (unanswered.length > 1) return { by: 'silence', frame: view.frame[unanswered[0].packet] };
  for (let packet = lastActive; packet < view.count; packet++) {
    // A reset that answers a close is only a quick way to end.
    if (view.bits[packet] & Bit.Fin) break;
    if (view.bits[packet] & Bit.Reset)
      return { by: isFromSender(view, packet) ? 'sender' : 'receiver', frame: view.frame[packet] };
  }
  return null;
}

export const troublesOf = (history: History): Pick<Diagnosis, 'marks' | 'stalled' | 'heldForAcks' | 'ending'> => ({
  marks: history.hasEchoes ? countEchoes(history) : 0,
  stalled: timeForTimers(history),
  heldForAcks: history.hasSmallFlights ? timeForAcks(history) : 0,
  ending: endingOf(history),
});
