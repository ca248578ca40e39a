import type { ScenarioFile } from '../../scenario/file';
import type { FlowSettings } from '../../scenario/model';
import { pointAt } from '../../scenario/vary/sweep';

/** The flows that a sweep's runs have, by name, with each swept `count` at its highest. */
export function flowsOfSweep(file: ScenarioFile, variants: string[]): FlowSettings[] {
  const fullest = file.sweep.map(({ key, values }) => {
    const counts = /\.count$/i.test(key) ? values.map(({ parameter }) => Number(parameter)) : [0];
    return counts.indexOf(counts.reduce((a, b) => Math.max(a, b)));
  });
  const flows = file
    .at(pointAt(file.sweep, fullest))
    .variants.filter(({ name }) => variants.includes(name))
    .flatMap(({ scenario }) => scenario.flows);
  return [...new Map(flows.map((flow) => [flow.name, flow])).values()];
}
