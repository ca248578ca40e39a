// What held the sender back, in stretches that are wide enough to see.
import { HOLDERS } from './summary/holders';
import type { Hold } from './figure';
import type { Sample } from './sample';

const STRETCH_PIXELS = 4;

/** Each stretch goes to whatever held the sender for most of it. */
export function holdsOf({ channels, times, pixels, run, flow, xAt }: Sample): Hold[] {
  const { x, y, length } = channels.held;
  const width = ((times.to - times.from) / pixels) * STRETCH_PIXELS;
  const end = Math.min(times.to, run.endOf(flow));
  const holds: Hold[] = [];
  if (length === 0 || !(width > 0)) return holds;
  let at = 0;
  for (let from = Math.max(times.from, x[0]); from < end; from += width) {
    const to = Math.min(from + width, end);
    const shares = HOLDERS.map(() => 0);
    for (; ; at++) {
      const until = at + 1 < length ? x[at + 1] : Infinity;
      if (y[at] >= 0) shares[y[at]] += Math.max(0, Math.min(until, to) - Math.max(x[at], from));
      if (until >= to) break;
    }
    const most = Math.max(...shares);
    if (most === 0) continue;
    const by = HOLDERS[shares.indexOf(most)];
    if (holds.at(-1)?.by === by && holds.at(-1)!.to === xAt(from)) holds.at(-1)!.to = xAt(to);
    else holds.push({ by, from: xAt(from), to: xAt(to) });
  }
  return holds;
}
