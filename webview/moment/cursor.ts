// The cursor that stands at an event: the moves that it is asked to make, and what follows from each.
import { signal } from '@preact/signals';
import type { Figure, Goal, Moment, Position, TraceId } from '../../src/panel/protocol';
import { follow, reveal, stopFollowing } from '../plots/zoom';
import { post } from '../shell/host';
import { resetSliders } from '../shell/sliding';
import {
  choices,
  choose,
  debugging,
  hiddenVariants,
  hideVariants,
  isExercise,
  isLoaded,
  isSlid,
  keptPane,
  moment,
  position,
  tab,
  variants,
  type TabId,
} from '../shell/state';

/** Who asked. The `pointer` has found the place already, and the `page` only keeps the cursor where it was. */
export type Mover = 'user' | 'pointer' | 'debugger' | 'page';

/** A key that is held down must not run on for long after it is let go. */
const MOST_WAITING = 8;

/** The tabs that follow the cursor, and so stay open when it is put down. */
const LISTS: (TabId | null)[] = ['packets', 'events', 'episodes'];

/** Why the last move led nowhere. */
export const deadEnd = signal('');

/** The first has been asked for. A step waits for the one before it, since it starts from there. */
let queue: { goal: Goal; by: Mover }[] = [];
/** Where it was last put on purpose, so that it does not creep back in time from one save to the next. */
let anchor: Position | null = null;
let latest = 0;

function askNext(): void {
  if (isLoaded.value && queue.length > 0)
    post({ type: 'seek', id: ++latest, goal: queue[0].goal, from: position.value });
}

export function move(goal: Goal, by: Mover = 'user'): void {
  // The debugger's rows are those of the file's own run.
  if (by === 'debugger') resetSliders();
  if (goal.to !== 'next' && goal.to !== 'previous') queue = [];
  if (queue.length < MOST_WAITING && queue.push({ goal, by }) === 1) askNext();
}

export const goTo = (variant: string, row: number): void => move({ to: 'row', variant, row });

export function leave(): void {
  queue = [];
  anchor = moment.value = debugging.value = keptPane.value = null;
  deadEnd.value = '';
  if (tab.value === 'event' || tab.value === 'packets') tab.value = isExercise.value ? 'flows' : null;
  stopFollowing();
}

/** Finds its place again, in new runs or on a new axis. */
export function refreshCursor(): void {
  if (queue.length > 0) askNext();
  else if (anchor) move({ to: 'same', as: anchor }, 'page');
}

/** Puts a trace in focus, and switches it on if it was off. */
export function focusOn({ variant, flow }: TraceId): void {
  const { hiddenFlows } = choices.value;
  if (hiddenVariants.value.includes(variant)) hideVariants(hiddenVariants.value.filter((name) => name !== variant));
  choose({
    focus: { variant, flow },
    ...(hiddenFlows.includes(flow) && { hiddenFlows: hiddenFlows.filter((name) => name !== flow) }),
  });
}

/** When the user puts another variant in focus, the cursor goes to the same time in that one. */
export function followFocus({ traces, focus }: Figure): void {
  const at = position.value;
  if (at && queue.length === 0 && traces[focus] && traces[focus].variant !== at.variant)
    move({ to: 'time', time: at.time }, 'pointer');
}

function standAt(next: Moment, by: Mover, goal: Goal): void {
  const { variant } = next;
  const beginsDebugging = by === 'debugger' && debugging.value === null;
  const keepsTab = isExercise.value
    ? tab.value !== null
    : LISTS.includes(tab.value) || (tab.value === 'compare' && !beginsDebugging);
  if ((moment.value === null || beginsDebugging) && !keepsTab) tab.value = 'event';
  moment.value = next;
  deadEnd.value = '';
  if (by === 'page') return;
  anchor = position.value;
  if (beginsDebugging || (by === 'debugger' && hiddenVariants.value.includes(variant)))
    debugging.value = { hidden: variants.value.map(({ name }) => name).filter((name) => name !== variant) };
  focusOn(next.trace);
  if (by === 'pointer' || (goal.to === 'time' && choices.value.range)) reveal(next.x);
  else follow(next);
  // The rows of a slid run mean nothing to a debugger.
  if (by !== 'debugger' && !isSlid.value) post({ type: 'moved', position: anchor! });
}

function deadEndOf(goal: Goal): string {
  if (goal.to !== 'next' && goal.to !== 'previous') return 'No event there.';
  return `No ${goal.to === 'next' ? 'later' : 'earlier'} ${goal.any ? '' : 'congestion '}event.`;
}

/** A null moment means that there was nowhere to go. */
export function arrive(id: number, next: Moment | null): void {
  if (id !== latest || queue.length === 0) return;
  const { goal, by } = queue.shift()!;
  if (next) standAt(next, by, goal);
  else if (goal.to === 'same') leave();
  else deadEnd.value = deadEndOf(goal);
  askNext();
}
