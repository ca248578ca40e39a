import { observedMetrics } from '../../analysis/results/observed-metrics';
import { isSeedAxis } from '../../analysis/sweep/cells';
import type { PointResult } from '../../analysis/sweep/point';
import { runOnPool, type StartWorker } from '../../analysis/sweep/pool';
import { RunError } from '../../engine/core/limit';
import type { RunMetrics } from '../../engine/trace/metrics';
import type { Diagnostic } from '../../scenario/diagnostic';
import type { ScenarioFile } from '../../scenario/file';
import { areSameFiles } from '../../scenario/files/files';
import { readScenario } from '../../scenario/read';
import { pointAt, pointCount, placesOf, valuesAt } from '../../scenario/vary/sweep';
import { pickedVariants } from '../cast';
import { exportOfSweep, type ShownSweep } from '../export/export';
import { problemOf } from '../problem';
import type { OpenedRun, Source, SweepChoices, SweepRequest, ToPage, ToSession } from '../protocol';
import { PanelSession } from '../session';
import { inSlices } from '../slices';
import { openedRun, planOf, SweepResults } from './results';

/** Finished points are passed on this often. */
const UPDATE_MS = 100;

/** Each worker holds a whole engine, and the editor needs a share of the machine too. */
const MOST_JOBS = 8;

interface Sweep extends ShownSweep {
  running: AbortController;
}

/** Stands before a panel's session. It runs a file's sweep on a pool, and loads only the run that the user opens. */
export class SweepSession {
  private readonly runs = new PanelSession((message) => this.muted || this.send(message));
  private muted = false;
  private sweep: Sweep | null = null;
  private point: number | null = null;
  private debugged = false;
  private choices: SweepChoices = {};

  constructor(
    private readonly send: (message: ToPage) => void,
    private readonly start: StartWorker,
    private readonly cores: number,
  ) {}

  receive(message: ToSession | SweepRequest): void {
    if (message.type === 'sweep-cancel') this.sweep?.running.abort();
    else if (message.type === 'sweep-open') this.open(message.point);
    else if (message.type === 'sweep-slice') this.choices = message.choices;
    else if (message.type === 'load') this.load(message.source);
    else if (message.type === 'export' && this.sweep && this.point === null && !this.debugged)
      void exportOfSweep(message.format, this.sweep, this.choices).then(this.send);
    else this.runs.receive(message);
  }

  private load(source: Source): void {
    const { sweep, debugged } = this;
    this.debugged = source.debugged ?? false;
    if (this.debugged) {
      const set = source.set ?? [];
      if (sweep) this.show({ point: null, set, label: set.join(', ') || 'The file without its sweep', seeds: [] });
      return this.runs.receive({ type: 'load', source });
    }
    const { text, set, files, serial } = source;
    if (debugged && sweep?.source.text === text && areSameFiles(sweep.source.files, files)) {
      sweep.source = { ...sweep.source, serial };
      return this.open(this.point);
    }

    sweep?.running.abort();
    // Most files have no sweep, and need not be read twice.
    const isCompared = source.algorithms !== undefined || (source.others ?? []).length > 0;
    const file = !isCompared && /sweep/i.test(text) ? readScenario(text, { set, files }) : null;
    const variants = file ? pickedVariants(file, source).map(({ name }) => name) : [];
    if (!file?.sweep.length || variants.length === 0) {
      // A mistake leaves the last sweep in sight; the session reports it.
      if (sweep && (!file || variants.length > 0)) {
        this.sweep = this.point = null;
        this.send({ type: 'sweep-plan', plan: null });
      }
      return this.runs.receive({ type: 'load', source });
    }
    const point = this.samePointIn(file);
    const plan = planOf(file, source.name, variants);
    const running = new AbortController();
    this.send({ type: 'sweep-plan', plan });
    this.sweep = { source, file, plan, running, results: this.run({ source, file, plan, running }) };
    this.open(point);
  }

  /** A run that is open stays open over a save, if the new sweep has it too. */
  private samePointIn({ sweep: axes }: ScenarioFile): number | null {
    const before = this.sweep?.file.sweep ?? [];
    if (this.point === null || String(before.map(({ key }) => key)) !== String(axes.map(({ key }) => key))) return null;
    const places = valuesAt(before, this.point).map(({ text }, axis) =>
      axes[axis].values.findIndex((value) => value.text === text),
    );
    return places.includes(-1) ? null : pointAt(axes, places);
  }

  private show(run: OpenedRun | null): void {
    this.send({ type: 'sweep-opened', run });
  }

  private open(point: number | null): void {
    if (!this.sweep) return;
    const { source, file } = this.sweep;
    this.point = point;
    const run = point === null ? null : openedRun(file.sweep, point);
    this.show(run);
    if (run)
      return this.runs.receive({ type: 'load', source: { ...source, set: [...(source.set ?? []), ...run.set] } });
    // Nobody waits for the run any more, nor for the news that it was cancelled.
    this.muted = true;
    this.runs.receive({ type: 'cancel' });
    this.muted = false;
  }

  private async run({ source, file, plan, running }: Omit<Sweep, 'results'>): Promise<SweepResults> {
    const results = new SweepResults(file, plan);
    const fresh: PointResult[] = [];
    const tell = (message: ToPage): void => void (this.sweep?.plan === plan && this.send(message));
    const update = (): void =>
      void (fresh.length > 0 && tell({ type: 'sweep-update', update: results.add(fresh.splice(0)) }));
    let mistake: Diagnostic | undefined;
    const onResults = (more: PointResult[]): void => {
      fresh.push(...more);
      if (mistake) return;
      mistake = more.flatMap(({ problems }) => problems).find(({ inFile }) => inFile);
      if (mistake) tell({ type: 'thrown', serial: source.serial, mistake });
    };
    const timer = setInterval(update, UPDATE_MS);
    // Every combination with one seed before any with the next, so that the whole curve shows early.
    const seed = file.sweep.findIndex(isSeedAxis);
    const seeds = Array.from({ length: pointCount(file.sweep) }, (_, point) => placesOf(file.sweep, point)[seed] ?? 0);
    let observed: RunMetrics | undefined;
    const isWanted = (): boolean => !running.signal.aborted;
    await inSlices(observedMetrics(file), isWanted, (metrics) => (observed = metrics)).catch((error: Error) => {
      const problem = error instanceof RunError ? problemOf(error.diagnostic, source) : { message: error.message };
      tell({ type: 'failed', problems: [problem] });
    });
    await runOnPool({
      source: { text: source.text, files: source.files, set: source.set, variants: plan.variants, observed },
      points: [...seeds.keys()].sort((a, b) => seeds[a] - seeds[b]),
      jobs: Math.min(this.cores, MOST_JOBS),
      start: this.start,
      onResults,
      signal: running.signal,
    }).catch(({ message }: Error) => tell({ type: 'failed', problems: [{ message }] }));
    clearInterval(timer);
    update();
    tell({ type: 'sweep-end' });
    return results;
  }
}
