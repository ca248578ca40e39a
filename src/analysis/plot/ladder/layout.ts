// Where each moment of a ladder lies. It keeps their order, but stretches a burst until its labels fit, and shortens a silence.
import type { Arrow, Ladder } from '../../explain/ladder';
import { isAck, usualJourney } from './bundles';

export const LINE = 14;
/** Pixels for a packet's usual journey, and for a silence. */
const CROSSING = 44;
const SILENCE = 40;

export interface LadderLayout {
  /** Where each moment lies, in order. */
  at: Map<number, number>;
  /** The line of each bundle's label, and of each decision. What happens in one instant lies one under another. */
  lines: Map<object, number>;
  silences: { y: number; lasts: number }[];
  height: number;
}

interface Stop {
  time: number;
  /** What takes a line here, on the sender's side or the receiver's. */
  owner?: object;
  side?: number;
  /** How the number of packets under way changes. */
  change?: number;
}

function stopsOf(bundles: Arrow[][], { decisions }: Ladder, now: number): Stop[] {
  const ends = bundles.flatMap((bundle): Stop[] => [
    { time: bundle[0].ended },
    { time: bundle.at(-1)!.left },
    { time: bundle.at(-1)!.ended },
    { time: Math.max(...bundle.map(({ ended }) => ended)), change: -1 },
  ]);
  return [
    ...decisions.map((owner) => ({ time: owner.time, owner, side: 0 })),
    ...bundles.map((owner) => ({ time: owner[0].left, owner, side: Number(isAck(owner[0])), change: 1 })),
    ...ends,
    { time: now },
  ].sort((a, b) => a.time - b.time);
}

export function layOutLadder(bundles: Arrow[][], ladder: Ladder, now: number, top: number): LadderLayout {
  const usual = usualJourney(ladder.arrows) || 1;
  const stops = stopsOf(bundles, ladder, now);
  const layout: LadderLayout = { at: new Map(), lines: new Map(), silences: [], height: 0 };
  const taken = [-Infinity, -Infinity];
  let [y, previous, underWay] = [top, stops[0].time, 0];
  for (const { time, owner, side = 0, change = 0 } of stops) {
    const gap = time - previous;
    if (underWay === 0 && gap > usual) layout.silences.push({ y: (y += SILENCE) - SILENCE / 2, lasts: gap });
    else y += Math.min(2 * CROSSING, (gap / usual) * CROSSING);
    previous = time;
    underWay += change;
    if (owner) layout.lines.set(owner, (y = taken[side] = Math.max(y, taken[side] + LINE)));
    if (!layout.at.has(time)) layout.at.set(time, y);
  }
  return { ...layout, height: y + LINE };
}
