// Results for one flow, or for the copies of one, in place of those for all.
import type { RunMetrics } from '../../engine/trace/metrics';
import { placesIn } from '../../scenario/expression/reference';
import type { FlowMetric, RunMetric } from '../../scenario/expression/vocabulary';
import type { Scenario } from '../../scenario/model';

/** A run with only the flows that a name means in an expression. Its links and its own metrics stay as they are. */
export const withOnly = <Run extends RunMetrics>(name: string, run: Run, scenario: Scenario): Run => ({
  ...run,
  flows: placesIn(scenario.flows)(name).map((flow) => run.flows[flow]),
});

/**
 * The metric that best says how much got through. It is never a total of goodputs: each is over its own time, so they can
 * add up to more than the link's rate.
 */
export function leadingMetric(areSeveral: boolean, areAll: boolean): FlowMetric | RunMetric {
  if (!areSeveral) return 'goodput';
  return areAll ? 'throughput' : 'delivered';
}

export const hasSeveralFlows = (runs: RunMetrics[]): boolean => runs.some(({ flows }) => flows.length > 1);
