// The flows and links of a run, as the search for slips goes through them.
import type { Variant } from '../file';
import type { DirectionSettings, FlowSettings, Scenario } from '../model';
import { namedIn } from '../resolve/scenario';
import { valueAt, type Value } from '../check/value';

/** One copy of each TCP flow. */
export const tcpFlows = ({ flows }: Scenario): FlowSettings[] =>
  flows.filter((flow, place) => flow.udp === 0 && flow.group !== flows[place - 1]?.group);

/** Each direction of each link that has anything written for it. */
export function* writtenDirections({
  scenario,
  written,
}: Variant): Generator<{ value: Value; settings: DirectionSettings }> {
  const named = namedIn(written, 'link');
  for (const { name, forward, reverse } of scenario.links) {
    const there = named.get(name);
    const back = valueAt(there, ['reverse']);
    if (there) yield { value: there, settings: forward };
    if (back) yield { value: back, settings: reverse };
  }
}
