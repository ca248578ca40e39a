// Whose metrics the sweep view can draw: all flows', one flow's, or those of the copies of one.
import { leadingMetric } from '../../analysis/results/chosen-flows';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS } from '../../scenario/expression/vocabulary';
import type { FlowSettings } from '../../scenario/model';
import type { SweepScope } from './protocol';

/** `drops` is the flows', as in `runMetric`. */
export const SWEEP_METRICS = { ...FLOW_METRICS, ...LINK_METRICS, ...RUN_METRICS, drops: FLOW_METRICS.drops };

/** Every scope is worked out for every point, so the copies of a larger `count` are offered only together. */
const MOST_COPIES_LISTED = 10;

function scopeOf(flow: string | null, areSeveral: boolean): SweepScope {
  const names = Object.keys(flow === null ? SWEEP_METRICS : FLOW_METRICS);
  return {
    flow,
    metrics: names.filter((name) => !(areSeveral && name === 'goodput')),
    usual: leadingMetric(areSeveral, flow === null),
  };
}

export function scopesOf(flows: FlowSettings[]): SweepScope[] {
  if (flows.length <= 1) return [scopeOf(null, false)];
  const groups = new Map<string, string[]>();
  for (const { name, group } of flows) (groups.get(group) ?? groups.set(group, []).get(group)!).push(name);
  const ofGroups = [...groups].flatMap(([group, names]) => [
    scopeOf(group, names.length > 1),
    ...(names.length <= MOST_COPIES_LISTED ? names : [])
      .filter((name) => name !== group)
      .map((name) => scopeOf(name, false)),
  ]);
  return [scopeOf(null, true), ...ofGroups];
}
