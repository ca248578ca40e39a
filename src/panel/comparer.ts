import { accountsOf } from '../analysis/compare/account';
import { findDivergence, type Divergence } from '../analysis/compare/divergence';
import type { Entrant } from '../analysis/compare/entrant';
import { compareMetrics } from '../analysis/compare/metrics';
import { differingSettings } from '../analysis/compare/settings';
import { verdictOf } from '../analysis/compare/verdict';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { tracksOf } from '../analysis/plot/summary/tracks';
import { agreementOf } from '../capture/fit/agreement';
import { isReplayed } from '../engine/simulation';
import type { Variant } from '../scenario/file';
import type { Comparison, Parting, View } from './protocol';

/** Answers the Compare tab for one set of runs. What takes long is worked out when first asked for, and then kept. */
export class Comparer {
  private readonly found = new Map<string, Divergence | null>();
  private readonly entrants: Entrant[] = [];
  private readonly agreements: string[] = [];

  constructor(
    private readonly runs: PlottedRun[],
    private readonly variants: Variant[],
  ) {}

  /** Yields every few milliseconds. */
  *compare(wanted: string | null, view: View): Generator<undefined, Comparison> {
    const { runs } = this;
    // A capture has no rules or settings to set against a run's, so only its metrics and its agreement are given.
    const capture = runs.find(({ scenario }) => isReplayed(scenario));
    const simulated = runs.filter((run) => run !== capture);
    const named = runs.find(({ variant }) => variant === wanted);
    // The effect of an edit is measured from the run before it.
    const usual = simulated[Number(simulated.length === 2 && simulated[1].ghostOf !== undefined)];
    const baseline = named ?? usual ?? capture;
    const reference = baseline === capture ? usual : baseline;
    const tracks = tracksOf(runs, { ...view, hiddenVariants: [], hiddenFlows: [] });
    const partings: Parting[] = [];
    for (const run of simulated.filter((each) => each !== reference)) {
      const { ghostOf = -1 } = run;
      const [a, b] = ghostOf >= 0 ? [run, runs[ghostOf]] : [reference, run];
      const key = String([a, b].map((each) => runs.indexOf(each)));
      if (!this.found.has(key)) this.found.set(key, yield* findDivergence(a.recording, b.recording));
      const divergence = this.found.get(key) ?? null;
      const track = tracks.find(({ run, trace }) => run === a && trace.flow === divergence?.flow);
      partings.push({ variants: [a.variant, b.variant], divergence, x: track?.xAt(divergence!.time) ?? null });
    }
    // A capture comes after the runs that ghosts point at, so their places hold without it.
    for (const [place, { variant: name, scenario, recording, ghostOf }] of simulated.entries()) {
      const { metrics } = recording;
      this.entrants[place] ??= { name, scenario, metrics, ghostOf, accounts: yield* accountsOf(recording) };
      if (capture && ghostOf === undefined)
        this.agreements[place] ??= `${name}: ${yield* agreementOf(recording, capture.scenario)}`;
    }
    const settings = differingSettings(this.variants.filter(({ scenario }) => !isReplayed(scenario)));
    return {
      verdict: [...verdictOf(this.entrants), ...this.agreements.filter(Boolean)],
      baseline: baseline.variant,
      metrics: compareMetrics(
        runs.map(({ recording }) => recording.metrics),
        runs.indexOf(baseline),
      ),
      settings: settings.map(({ key, values }) => ({
        key,
        values: runs.map((run) => values[simulated.indexOf(run)] ?? '–'),
      })),
      partings,
    };
  }
}
