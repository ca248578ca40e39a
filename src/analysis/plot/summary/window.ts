// The window at a row, as it is plotted.
import { Phase } from '../../../engine/trace/events';
import { Slow, type Page } from '../../../engine/trace/page';
import type { Channels } from './channels';
import type { Points } from './points';

export const finite = (value: number): number => (value === Infinity ? NaN : value);

const isInflated = (page: Page, row: number): boolean => page.slowValue(row, Slow.Mode) >> 2 === Phase.Inflated;

/** cwnd without what fast recovery adds for segments that have left the network. */
export const plainCwnd = (page: Page, row: number): number =>
  isInflated(page, row) ? page.slowValue(row, Slow.Ssthresh) : finite(page.cwnd[row]);

/** The height of a flow's main line on the window plot: cwnd, or the flight where that is unlimited. */
export const windowHeight = (page: Page, row: number): number =>
  page.cwnd[row] === Infinity ? page.pipe[row] : plainCwnd(page, row);

/** Inflation rises from the plain window, and comes back to it. */
function addInflation(points: Points, time: number, plain: number, inflated: number): void {
  const wasInflated = points.length > 0 && !Number.isNaN(points.y[points.length - 1]);
  if (wasInflated === Number.isNaN(inflated)) points.push(time, plain);
  points.step(time, inflated);
}

export function addWindow(page: Page, row: number, channels: Channels): void {
  const time = page.time[row];
  const cwnd = plainCwnd(page, row);
  addInflation(channels.inflated, time, cwnd, isInflated(page, row) ? page.cwnd[row] : NaN);
  channels.cwnd.step(time, cwnd);
}
