// What a link's trace had to do with an event.
import { capacityBetween, chancesBefore, timeOfChance } from '../../scenario/files/link-trace';
import type { LinkTrace, Period } from '../../scenario/model';
import { ackLegs, dataLegs, directionOf, narrowestLeg } from '../../scenario/path';
import { formatMoment, formatRate } from '../../units/format';
import { time, type Cause, type History } from './history';
import { linkName } from './link-change';

/** A gap explains a wait if it takes up at least one part in this many. */
const PARTS = 3;

/** Capacity is judged over a round trip, but no less than this: a trace is ragged from one millisecond to the next. */
const SHORTEST_VIEW = 0.1;

/** From the last chance before a moment to the first from it on. */
function gapAround(trace: LinkTrace, moment: number): Period {
  const next = chancesBefore(trace, moment);
  return { from: next === 0 ? 0 : timeOfChance(trace, next - 1), to: timeOfChance(trace, next) };
}

/** The gap in a trace, on the way there or back, that took up much of the time from `since` until a row. */
export function gapInTrace(history: History, since: number, row: number): Cause[] {
  const { scenario } = history.recording;
  const until = history.timeOf(row);
  const part = (until - since) / PARTS;
  for (const leg of [...dataLegs(history.settings), ...ackLegs(history.settings)]) {
    const { trace } = directionOf(scenario.links, leg);
    // A gap as long as a part covers the end of one.
    for (let place = 1; trace && place < PARTS; place++) {
      const { from, to } = gapAround(trace, since + place * part);
      if (Math.min(to, until) - Math.max(from, since) < part) continue;
      const gap = `a gap of ${time(to - from)} in its trace, from ${formatMoment(from)} to ${formatMoment(to)}`;
      return [history.cause(row, `${linkName(scenario, leg)} could send nothing during ${gap}`)];
    }
  }
  return [];
}

/** What the narrowest link's trace had offered just before a row; nothing if it has no trace. */
export function recentCapacity(history: History, row: number): Cause[] {
  const { scenario } = history.recording;
  const leg = narrowestLeg(scenario.links, history.settings);
  const direction = directionOf(scenario.links, leg);
  const { time: now, srtt } = history.row(row);
  const view = Math.min(now, Math.max(srtt ?? 0, SHORTEST_VIEW));
  if (!direction.trace || view === 0) return [];
  const rate = capacityBetween(direction, now - view, now) / view;
  const offered = rate === 0 ? 'nothing' : formatRate(rate, 3);
  const mean = `its trace’s mean is ${formatRate(direction.rate, 3)}`;
  return [history.cause(row, `in the last ${time(view)} ${linkName(scenario, leg)} could carry ${offered}; ${mean}`)];
}
