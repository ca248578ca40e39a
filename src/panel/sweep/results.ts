// Turns a sweep's points into what its view shows.
import { withOnly } from '../../analysis/results/chosen-flows';
import type { RunResult } from '../../analysis/results/results';
import { isLossAxis, isSeedAxis, lawAt, runMetric, scenarioAt } from '../../analysis/sweep/cells';
import { flowsOfSweep } from '../../analysis/sweep/flow-names';
import type { PointResult } from '../../analysis/sweep/point';
import { estimate } from '../../analysis/sweep/statistics';
import type { ScenarioFile } from '../../scenario/file';
import type { Scenario } from '../../scenario/model';
import { labelsAt, optionsAt, placesOf, pointAt, pointCount, type SweepAxis } from '../../scenario/vary/sweep';
import type { OpenedRun, SweepCell, SweepPlan, SweepTrouble, SweepUpdate } from './protocol';
import { scopesOf, SWEEP_METRICS } from './scopes';

export function planOf(file: ScenarioFile, name: string, variants: string[]): SweepPlan {
  return {
    title: file.title || name,
    description: file.description,
    variants,
    axes: file.sweep.map((axis) => ({
      key: axis.key,
      labels: axis.values.map(({ label }) => label),
      numbers: axis.unit ? axis.values.map(({ parameter }) => Number(parameter)) : null,
      isSeed: isSeedAxis(axis),
      isLoss: isLossAxis(axis),
    })),
    metrics: Object.entries(SWEEP_METRICS).map(([metric, { dimension, help }]) => ({ name: metric, dimension, help })),
    scopes: scopesOf(flowsOfSweep(file, variants)),
    points: pointCount(file.sweep),
  };
}

function withSeed(axes: SweepAxis[], point: number, seed: number): number {
  const places = placesOf(axes, point).map((place, axis) => (isSeedAxis(axes[axis]) ? seed : place));
  return pointAt(axes, places);
}

export function openedRun(axes: SweepAxis[], point: number): OpenedRun {
  const seeds = axes.find(isSeedAxis)?.values ?? [];
  return {
    point,
    set: optionsAt(axes, point),
    label: labelsAt(axes, point)
      .filter((_, axis) => !isSeedAxis(axes[axis]))
      .join(', '),
    seeds: seeds.map(({ label }, seed) => ({ label, point: withSeed(axes, point, seed) })),
  };
}

/** Gathers points as they finish, in any order. */
export class SweepResults {
  /** By the point with the first seed. */
  private readonly combinations = new Map<number, PointResult[]>();

  constructor(
    private readonly file: ScenarioFile,
    private readonly plan: SweepPlan,
  ) {}

  add(results: PointResult[]): SweepUpdate {
    const touched = new Set<number>();
    for (const result of results) {
      const first = withSeed(this.file.sweep, result.point, 0);
      if (!this.combinations.has(first)) this.combinations.set(first, []);
      this.combinations.get(first)!.push(result);
      touched.add(first);
    }
    return {
      points: results.length,
      held: results.flatMap(({ expectations }) => expectations).filter(({ passed }) => passed).length,
      cells: this.cellsAt([...touched]),
      troubles: results.flatMap((result) => this.troubles(result)),
    };
  }

  /** How many points have finished. */
  get done(): number {
    return [...this.combinations.values()].reduce((sum, { length }) => sum + length, 0);
  }

  /** Every cell so far, in the order of the points. */
  cells(): SweepCell[] {
    return this.cellsAt([...this.combinations.keys()].sort((a, b) => a - b));
  }

  /** Every run, in the order of the points. Null while a point is missing. */
  runs(): RunResult[] | null {
    const results = [...this.combinations.values()].flat().sort((a, b) => a.point - b.point);
    return results.length < pointCount(this.file.sweep) ? null : results.flatMap(({ runs }) => runs);
  }

  private cellsAt(points: number[]): SweepCell[] {
    return points.flatMap((point) => this.plan.variants.map((variant) => this.cell(point, variant)));
  }

  private cell(point: number, variant: string): SweepCell {
    const { sweep } = this.file;
    const results = this.combinations.get(point)!.sort((a, b) => a.point - b.point);
    const runs = results.flatMap((result) => result.runs).filter((run) => run.variant === variant);
    return {
      variant,
      point,
      places: placesOf(sweep, point),
      estimates: this.estimates(point, variant, runs),
      law: runs.length > 0 && sweep.some(isLossAxis) ? lawAt(this.file, point, variant) : null,
      failed: results.some(({ expectations }) =>
        expectations.some((each) => !each.passed && (each.variant ?? variant) === variant),
      ),
      unrunnable: results.some(({ problems }) => problems.length > 0),
    };
  }

  private estimates(point: number, variant: string, runs: RunResult[]): SweepCell['estimates'] {
    let scenario: Scenario | undefined;
    return this.plan.scopes.map(({ flow, metrics }) => {
      const own = runs.map((run) =>
        flow === null ? run : withOnly(flow, run, (scenario ??= scenarioAt(this.file, point, variant))),
      );
      return Object.fromEntries(metrics.map((name) => [name, estimate(own.map((run) => runMetric(run, name)))]));
    });
  }

  private troubles({ point, expectations, problems }: PointResult): SweepTrouble[] {
    const failures = expectations
      .filter(({ passed }) => !passed)
      .map(({ variant, text, values }): SweepTrouble => {
        const subject = [
          ...labelsAt(this.file.sweep, point),
          ...(this.plan.variants.length > 1 && variant ? [variant] : []),
        ];
        return { point, kind: 'failed', message: `${subject.join(', ')}: ${text} (${values})` };
      });
    return [
      ...failures,
      ...problems.slice(0, 1).map(({ message }) => ({ point, kind: 'unrunnable' as const, message })),
    ];
  }
}
