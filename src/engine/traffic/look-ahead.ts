import type { Flow } from './flow';
import { BookedChannel } from '../network/booked-channel';
import type { Channel } from '../network/channel';

/** Its receiver answers each segment as it comes: it has no timer, and nothing is held back on the way to it. */
function answersAtOnce({ settings }: Flow): boolean {
  const { ackSegments, readRate, misbehave } = settings.tcp;
  const isHonest = misbehave === 'none';
  return settings.udp === 0 && settings.hold.length === 0 && ackSegments === 1 && readRate === Infinity && isHonest;
}

/**
 * Saves half the events of a run that records nothing, where it can.
 *
 * A booked channel knows when a packet will arrive as soon as it has taken it. If only prompt receivers lie beyond it,
 * and nothing but their ACKs uses the way back, then no event in between can change what the packet causes. So the
 * receiver may as well answer now, with the clock set forward for that moment.
 */
export function allowLookAhead(flows: Flow[], duration: number): void {
  if (duration === Infinity) return;
  // Nothing may be delivered early that the run would not have lasted to see.
  const endless = flows.filter(({ settings }) => settings.udp === 0 && settings.total === Infinity);
  const lastsUntil = endless.reduce((latest, { settings }) => Math.max(latest, Math.min(settings.stop, duration)), 0);
  const candidates = new Set(flows.map(({ path }) => path.data.at(-1)!));
  for (const last of candidates) {
    const back = flows.find(({ path }) => path.data.at(-1) === last)!.path.acks[0];
    if (!(last instanceof BookedChannel && back instanceof BookedChannel) || last.settings.reorderShare > 0) continue;
    const isEither = (channel: Channel): boolean => channel === last || channel === back;
    const keepsClear = (flow: Flow): boolean => {
      const uses = [...flow.path.data, ...flow.path.acks].filter(isEither).length;
      return uses === 0 || (uses === 2 && flow.path.data.at(-1) === last && answersAtOnce(flow));
    };
    if (flows.every(keepsClear)) last.deliversEarlyUntil = lastsUntil;
  }
}
