// In a wide window, packets of one kind that leave close together are drawn as one band.
import type { Arrow } from '../../explain/ladder';

/** With more segments than this in a round trip, single arrows would be a blur. */
const MOST_SINGLE = 24;
const BUNDLES_IN_TRIP = 4;
/** So many of the ACKs that led to the event stay single, and as many drops. */
const KEPT = 3;

export const isAck = ({ kind }: Arrow): boolean => kind === 'ack' || kind === 'dupack';

/** The middle one of the times that these packets were under way; 0 if none arrived. */
export function usualJourney(arrows: Arrow[]): number {
  const journeys = arrows.flatMap(({ left, ended, dropped }) => (dropped ? [] : ended - left)).sort((a, b) => a - b);
  return journeys[journeys.length >> 1] ?? 0;
}

function isCrowded(segments: Arrow[], trip: number): boolean {
  return segments.some(
    (arrow, place) => place >= MOST_SINGLE && arrow.left - segments[place - MOST_SINGLE].left < trip,
  );
}

/** `arrows` are in order of leaving, and so is each bundle. Most bundles of a narrow window hold one. */
export function bundlesOf(arrows: Arrow[], now: number): Arrow[][] {
  const [segments, acks] = [arrows.filter((arrow) => !isAck(arrow)), arrows.filter(isAck)];
  const trip = usualJourney(segments) + usualJourney(acks);
  if (!isCrowded(segments, trip)) return arrows.map((arrow) => [arrow]);
  const subjects = new Set(segments.flatMap(({ current, label }) => (current ? label : [])));
  const single = new Set([
    ...arrows.filter((arrow) => arrow.current || (!isAck(arrow) && subjects.has(arrow.label))),
    ...acks.filter(({ ended }) => ended <= now).slice(-KEPT),
    ...[segments.filter(({ dropped }) => dropped)].flatMap((lost) => (lost.length <= KEPT ? lost : [])),
  ]);
  const bundles: Arrow[][] = [];
  const open = new Map<Arrow['kind'], { slice: number; bundle: Arrow[] }>();
  for (const arrow of arrows) {
    const slice = Math.floor(((arrow.left - now) / trip) * BUNDLES_IN_TRIP);
    const current = open.get(arrow.kind);
    if (single.has(arrow)) {
      open.delete(arrow.kind);
      bundles.push([arrow]);
    } else if (current?.slice === slice) {
      current.bundle.push(arrow);
    } else {
      open.set(arrow.kind, { slice, bundle: bundles[bundles.push([arrow]) - 1] });
    }
  }
  return bundles;
}
