// One point of a sweep: every variant with one combination of values. A file without `sweep` has a single point.
import { RunError } from '../../engine/core/limit';
import { measure } from '../../engine/simulate';
import type { RunMetrics } from '../../engine/trace/metrics';
import { isError, type Diagnostic } from '../../scenario/diagnostic';
import type { ScenarioFile } from '../../scenario/file';
import type { Span } from '../../scenario/model';
import { OBSERVED, standInFor } from '../../scenario/files/observed';
import { labelsAt, valuesAt } from '../../scenario/vary/sweep';
import { checkExpectations, uncheckable, type Unchecked } from '../expect/expectations';
import { runResultOf, type ExpectationResult, type RunResult } from '../results/results';

export interface PointResult {
  point: number;
  runs: RunResult[];
  expectations: (ExpectationResult & { span: Span })[];
  unchecked: Unchecked[];
  /** Why it could not run; then it has no results. */
  problems: Diagnostic[];
}

/** `wanted` names the variants to run; all of them, if it is absent. `observed` is for the `expect` lines alone. */
export function runPoint(file: ScenarioFile, point: number, wanted?: string[], observed?: RunMetrics): PointResult {
  const values = valuesAt(file.sweep, point);
  const labelled = values.length > 0 && {
    parameters: Object.fromEntries(values.map(({ parameter }, axis) => [file.sweep[axis].key, parameter])),
  };
  const where = values.length > 0 ? `With ${labelsAt(file.sweep, point).join(', ')}: ` : '';
  const failed = (problems: Diagnostic[]): PointResult => {
    return {
      point,
      runs: [],
      expectations: [],
      unchecked: [],
      problems: problems.map((problem) => ({
        ...problem,
        message: where + problem.message,
        ...(problem.inFile && { inFile: { ...problem.inFile, message: where + problem.inFile.message } }),
      })),
    };
  };
  const { variants, diagnostics } = file.at(point);
  if (diagnostics.some(isError)) return failed(diagnostics.filter(isError));
  try {
    const picked = wanted?.map((name) => variants.find((variant) => variant.name === name)!) ?? variants;
    const finished = picked.map(({ name, scenario }) => ({ variant: name, scenario, metrics: measure(scenario) }));
    const known = observed
      ? [...finished, { variant: OBSERVED, scenario: standInFor(variants[0].scenario), metrics: observed }]
      : finished;
    return {
      point,
      runs: finished.map((run) => ({ ...runResultOf(run), ...labelled })),
      expectations: checkExpectations(file.expectations, known).map((result) => ({ ...result, ...labelled })),
      unchecked: uncheckable(file.expectations, known),
      problems: [],
    };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return failed([error.diagnostic]);
  }
}
