// `--flow`: the results of one flow, or of the copies of one.
import { withOnly } from '../analysis/results/chosen-flows';
import { scenarioAt } from '../analysis/sweep/cells';
import { flowsOfSweep } from '../analysis/sweep/flow-names';
import type { PointResult } from '../analysis/sweep/point';
import { placesIn } from '../scenario/expression/reference';
import { listOf, quote } from '../scenario/syntax/spelling';
import { Failure } from './failure';
import { placeOf, type Input } from './input';

export function requireFlow(input: Input, variants: string[], name: string): void {
  const flows = flowsOfSweep(input.file, variants);
  if (placesIn(flows)(name).length > 0) return;
  const names = listOf(new Set(flows.map(({ group }) => group)));
  throw new Failure(`${placeOf(input, undefined)}: error: there is no flow ${quote(name)}. Choose from ${names}.`);
}

export const withOnlyFlow = ({ file }: Input, results: PointResult[], name: string): PointResult[] =>
  results.map((result) => ({
    ...result,
    runs: result.runs.map((run) => withOnly(name, run, scenarioAt(file, result.point, run.variant))),
  }));
