// What held the sender back between each new segment and the next. A full receive window is seen. An application with
// nothing to send shows in chances that the sender passes up. What is left is congestion control, pacing included.
import type { Limit, Spell } from '../diagnosis';
import { LIMITS } from '../rules';
import { Did, type History } from './history';
import { isAck } from './packet-kinds';
import { waitsForAck } from './troubles';

/** After each packet: places in `LIMITS`, and one for the time before the first segment and after the last new one. */
export enum Held {
  Cwnd,
  Receiver,
  Application,
  Not,
}

/** Pacing lets out two segments, or a millisecond's worth, at a time. Larger bursts, further apart, are writes. */
const WRITE = { segments: 3, gap: 0.004 };

/** The sender's silence is a pause from this long on. */
export const pauseOf = ({ minRtt }: History): number => Math.max(0.1, 2 * minRtt || 0);

/** The time from one new segment, at `last`, to the `next`. */
class Gap {
  last = 0;
  next = 0;
  /** The bytes that were sent back to back, up to `last`. */
  burst = 0;

  constructor(
    private readonly history: History,
    private readonly rwnd: Float64Array,
  ) {}

  isWindowFull(packet: number): boolean {
    const room = this.rwnd[packet] - this.history.flight[packet];
    return room < Math.min(this.history.mss, this.history.view.length[this.next]);
  }

  isOfApplication(): boolean {
    const { last, next, history } = this;
    const { view, did, pipe, mss, promptly, minRtt } = history;
    const { time } = view;
    let lastAck = -1;
    let idle = 0;
    let slack = 0;
    let isRepairing = false;
    for (let packet = last; packet < next; packet++) {
      if (isAck(view, packet)) lastAck = packet;
      isRepairing ||= (did[packet] & (Did.Repairing | Did.Resend | Did.Duplicate)) !== 0;
      if (did[packet] & Did.Repairing || this.isWindowFull(packet)) continue;
      const length = time[packet + 1] - time[packet];
      if (history.flight[packet] === 0) idle += length;
      if (!isRepairing && pipe[packet] + mss <= pipe[last]) slack += length;
    }
    const isAnswer = lastAck >= 0 && time[next] - time[lastAck] <= promptly;
    const isDrained = history.flight[next - 1] === 0;
    // Without the times of sending, the link's own spacing would pass for the application's.
    const isSmall = view.length[last] < mss / 2 && idle > Math.max(promptly, minRtt);
    if (!view.isTimed) return idle > pauseOf(history) || isSmall || waitsForAck(history, next);
    if (idle > Math.max(WRITE.gap, minRtt / 4)) return true;
    if (isRepairing) return false;
    const endsWrite = this.isShort(last) && !this.isWindowFull(last);
    if (endsWrite) return !isAnswer || isDrained || slack > promptly;
    // The sender waited for all its ACKs, as a program does that has filled its buffer or wants a reply.
    if (isAnswer) return isDrained && slack > Math.max(WRITE.gap, minRtt / 4);
    return this.burst >= WRITE.segments * mss && slack > Math.max(promptly, WRITE.gap, minRtt / 16);
  }

  private isShort(packet: number): boolean {
    return this.history.view.length[packet] % this.history.mss !== 0;
  }
}

export function holdersOf(history: History, rwnd: Float64Array): Uint8Array {
  const { view, did, firstSend, lastSend, promptly } = history;
  const held = new Uint8Array(view.count).fill(Held.Not);
  const probes = new Set(history.alarms.map(({ packet }) => packet));
  const gap = new Gap(history, rwnd);
  gap.next = firstSend;
  while (gap.next < lastSend) {
    const last = (gap.last = gap.next++);
    while (!(did[gap.next] & Did.SendNew)) gap.next++;
    gap.burst += view.length[last];
    const isInstant = view.time[gap.next] - view.time[last] <= promptly;
    const isIdle = !isInstant && !probes.has(gap.next) && gap.isOfApplication();
    if (!isInstant) gap.burst = 0;
    for (let packet = last; packet < gap.next; packet++) {
      const isOtherwiseFree = !isIdle && !(did[packet] & Did.AfterTimeout);
      const isFull = gap.isWindowFull(packet) && (isOtherwiseFree || rwnd[packet] === 0);
      held[packet] = isFull ? Held.Receiver : isIdle ? Held.Application : Held.Cwnd;
    }
  }
  joinMoments(history, held);
  return held;
}

/** The moment that a sender takes to send what it may belongs to what held it before. */
function joinMoments({ view, firstSend, lastSend, promptly }: History, held: Uint8Array): void {
  for (let packet = firstSend + 1, start = firstSend; packet <= lastSend; packet++) {
    if (held[packet] === held[start]) continue;
    if (held[start] === Held.Cwnd && view.time[packet] - view.time[start] <= promptly)
      held.fill(start > firstSend ? held[start - 1] : held[packet], start, packet);
    start = packet;
  }
}

export function spellsOf({ view, firstSend, lastSend, una, flight }: History, held: Uint8Array): Spell[] {
  const spells: Spell[] = [];
  for (let packet = firstSend + 1, start = firstSend; packet <= lastSend; packet++) {
    if (packet < lastSend && held[packet] === held[start]) continue;
    const [from, to] = [view.time[start], view.time[packet]];
    if (to > from) spells.push({ from, to, by: LIMITS[held[start]], sent: una[start] + flight[start] });
    start = packet;
  }
  return spells;
}

export function sharesOf(spells: Spell[]): Record<Limit, number> {
  const whole = spells[spells.length - 1].to - spells[0].from;
  const shares = { cwnd: 0, receiver: 0, application: 0 };
  for (const { from, to, by } of spells) shares[by] += (to - from) / whole;
  return shares;
}
