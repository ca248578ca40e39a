// A flight that stays level is held by something that no packet shows, since Reno's window and CUBIC's keep moving.
import { Did, type History } from './history';
import { firstPassing, quantile } from './numbers';

/** In so many round trips, either would have grown. */
const LEVEL_TRIPS = 30;

/** Between losses, this share of the bursts must end at the very same height. */
const AT_TOP = 0.6;

function levelWithoutLoss({ view, pipe, firstSend, lastSend, mss }: History): number {
  const [start, end] = [view.time[firstSend], view.time[lastSend]];
  const middle = firstPassing(firstSend, lastSend, (packet) => 2 * view.time[packet] >= start + end);
  const peak = (from: number, to: number): number => pipe.subarray(from, to).reduce((a, b) => Math.max(a, b), 0);
  const late = peak(middle, lastSend);
  return late <= peak(firstSend, middle) + mss ? late : 0;
}

function levelBetweenLosses({ flight, did, mss }: History): number {
  const ends = flight.filter((_, packet) => did[packet] === Did.SendNew && !(did[packet + 1] & Did.SendNew));
  const top = quantile(ends, 0.98);
  return top - quantile(ends, 1 - AT_TOP) < mss ? top : 0;
}

export function ceilingOf(history: History, rtt: number): number | null {
  const { view, alarms, firstSend, lastSend } = history;
  const trips = (view.time[lastSend] - view.time[firstSend]) / rtt;
  if (!(rtt > 0 && trips > LEVEL_TRIPS * (alarms.length + 1))) return null;
  return (alarms.length === 0 ? levelWithoutLoss(history) : levelBetweenLosses(history)) || null;
}
