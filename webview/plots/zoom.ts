// The range of the axis: set by hand, or by the event cursor until the user takes over.
import type { Moment, Range } from '../../src/panel/protocol';
import { choices, choose, figure, moment, shownRange } from '../shell/state';
import { clamp } from './geometry';
import { hidePointer } from './pointer';

const NARROWEST = 1e-5;
/** A scene that covers this much of the run is shown with all of it. */
const MOST_OF_RUN = 0.7;
/** While the cursor keeps this share of the view clear on both sides, the view keeps still. */
const CLEAR = 0.15;

/** Who set the range since the cursor was put down. */
let setBy: 'hand' | 'cursor' | null = null;

function rangeOf(start: number, span: number): Range | null {
  const { start: first = 0, end = 0 } = figure.value ?? {};
  const from = Math.max(first, Math.min(start, end - span));
  return span >= end - first ? null : { from, to: from + span };
}

export function show(start: number, span: number): void {
  setBy = moment.value ? 'hand' : null;
  hidePointer();
  choose({ range: rangeOf(start, Math.max(NARROWEST, span)) });
}

export const showAll = (): void => show(0, Infinity);

/** A factor under 1 zooms in. */
export function zoom(factor: number, about?: number): void {
  const { from, to } = shownRange.value;
  const fixed = clamp(about ?? (from + to) / 2, shownRange.value);
  const span = Math.max(NARROWEST, (to - from) * factor);
  show(fixed - ((fixed - from) * span) / (to - from), span);
}

export function pan(share: number, { from, to }: Range = shownRange.value): void {
  show(from + share * (to - from), to - from);
}

/** Pans, if need be, to bring a place on the axis into view. */
export function reveal(x: number): void {
  const { from, to } = shownRange.value;
  if (choices.value.range && (x < from || x > to)) choose({ range: rangeOf(x - (to - from) / 2, to - from) });
}

/** Shows an event at a scale where it can be seen, unless the user has chosen one. */
export function follow({ x, scene }: Moment): void {
  const { range } = choices.value;
  if (setBy === 'hand' || (range && setBy === null)) return reveal(x);
  const span = scene.to - scene.from;
  const shown = range ? range.to - range.from : 0;
  const isClear = range && x > range.from + CLEAR * shown && x < range.to - CLEAR * shown;
  if (isClear && shown > span / 1.5 && shown < 2 * span) return;
  setBy = 'cursor';
  // Not held to the figure's end, which may yet be that of another variant.
  const { start, end } = figure.value!;
  choose({ range: span > MOST_OF_RUN * (end - start) && scene.from < (start + end) / 2 ? null : scene });
}

/** The cursor is gone, and so is the range that it chose. */
export function stopFollowing(): void {
  if (setBy === 'cursor') choose({ range: null });
  setBy = null;
}
