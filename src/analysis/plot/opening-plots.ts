import { USUAL_PLOTS } from '../../scenario/keys/top';
import type { PaneId } from './figure';
import type { PlottedRun } from './summary/plotted-run';

/** The file's `plots`. If it names none, a sender that sets a rate and no window gets Rate in the place of Timer. */
export function openingPlots(plots: PaneId[], runs: PlottedRun[]): PaneId[] {
  const hasRate = runs.some((run) => run.scenario.flows.some((_, flow) => run.isRateBased(flow)));
  return plots === USUAL_PLOTS && hasRate ? plots.map((id) => (id === 'timer' ? 'rate' : id)) : plots;
}
