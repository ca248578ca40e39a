// `plot` of a file with a sweep: the slice that the panel would show, with options in place of its lists.
import { basename } from 'node:path';
import { sliceOf, type Slice } from '../analysis/sweep/picture/slice';
import type { SweepChoices, SweepPlan } from '../analysis/sweep/plan';
import type { Sheet } from '../export/svg/sheet';
import { sweepSvg } from '../export/svg/sweep';
import { planOf, SweepResults } from '../panel/sweep/results';
import { readScenario } from '../scenario/read';
import { findName, listOf, quote } from '../scenario/syntax/spelling';
import { Failure, usageFailure } from './failure';
import { pickVariants, showDiagnostics, type Input } from './input';
import { pointsOf, readJobs, readShard, runPoints } from './points';

export const SWEEP_OPTIONS = {
  metric: { type: 'string' },
  flow: { type: 'string' },
  across: { type: 'string' },
  up: { type: 'string' },
  jobs: { type: 'string' },
} as const;

/** The list that each option stands for. A choice narrows the lists after it. */
const LISTS = { flow: 'Flow', metric: 'Metric', across: 'Across', up: 'Up' } as const;
const OF_SLICE = Object.keys(LISTS) as (keyof typeof LISTS)[];
const OF_RUN = ['panes', 'unit', 'from', 'to', 'race'] as const;

type Options = Partial<Record<keyof typeof SWEEP_OPTIONS | Exclude<(typeof OF_RUN)[number], 'race'>, string>> & {
  race?: boolean;
  set?: string[];
  variant?: string[];
};

export function isSweepWanted({ file, text }: Input, options: Options): boolean {
  const [ofSlice, ofRun] = [OF_SLICE, OF_RUN].map((names) => names.find((name) => options[name] !== undefined));
  if (ofSlice && ofRun)
    throw usageFailure(`--${ofSlice} draws a sweep, and --${ofRun} one run. Leave one of them out.`);
  if (ofSlice && file.sweep.length === 0)
    throw usageFailure(
      `--${ofSlice} draws a sweep, and ${hasSweptKeys(text, 0) ? '--set has fixed every swept key' : 'this file has none'}.`,
    );
  if (ofSlice) return true;
  // Setting a swept key is how a point is chosen.
  return file.sweep.length > 0 && !ofRun && !(options.set && hasSweptKeys(text, file.sweep.length));
}

/** Whether the text, with no `--set`, sweeps more keys than these. */
const hasSweptKeys = (text: string, beyond: number): boolean => readScenario(text).sweep.length > beyond;

function sliceAskedFor(plan: SweepPlan, options: Options): Slice {
  const choices: SweepChoices = {};
  for (const option of OF_SLICE) {
    const asked = options[option];
    if (asked === undefined) continue;
    const offered = sliceOf(plan, choices).lists.find(({ label }) => label === LISTS[option])!.options;
    const choice = findName(asked, offered);
    if (choice === undefined)
      throw usageFailure(
        offered.length > 0
          ? `--${option} takes ${listOf(offered)} here, not ${quote(asked)}.`
          : `--${option} takes a swept key, and only the seed is swept.`,
      );
    choices[LISTS[option]] = choice;
  }
  return sliceOf(plan, choices);
}

export async function plotSweep(input: Input, options: Options, sheet: Sheet): Promise<string> {
  const { file, text, files, path } = input;
  const jobs = readJobs(options.jobs);
  const variants = pickVariants(input, options.variant).map(({ name }) => name);
  const plan = planOf(file, basename(path), variants);
  const slice = sliceAskedFor(plan, options);
  const points = await runPoints(
    file,
    { text, files, set: options.set, variants },
    pointsOf(file, readShard(), 0),
    jobs,
  );
  const problems = points.flatMap((point) => point.problems);
  if (points.every(({ runs }) => runs.length === 0)) throw new Failure(showDiagnostics(input, problems));
  // The figure marks these points, and is whole all the same.
  if (problems.length > 0)
    console.error(
      showDiagnostics(
        input,
        problems.map((problem) => ({ ...problem, severity: 'warning' })),
      ),
    );
  if (slice.variant !== null && variants.length > 1)
    console.error(
      `Plotting ${quote(slice.variant)}. Choose another with --variant, or draw all as lines with --up nothing.`,
    );
  const { cells } = new SweepResults(file, plan).add(points);
  // What `--set` has fixed is no longer among the sweep's keys, but the reader needs it as much.
  const settings = [...slice.settings, ...(options.set ?? []).map((setting) => setting.replace(/\s*=\s*/, ' = '))];
  return sweepSvg({ plan, cells, done: points.length }, { ...slice, settings }, sheet);
}
