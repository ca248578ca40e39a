import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { withOnly } from '../analysis/results/chosen-flows';
import { atOnce } from '../capture/slices';
import { RESULT_FORMAT, type FileResult, type RunResult } from '../analysis/results/results';
import type { PointResult } from '../analysis/sweep/point';
import { measure } from '../engine/simulate';
import { isReplayed } from '../engine/simulation';
import type { RunMetrics } from '../engine/trace/metrics';
import { resultsCsv, type ResultSheet } from '../export/results-csv';
import type { Variant } from '../scenario/file';
import { OBSERVED, standInFor } from '../scenario/files/observed';
import { quote } from '../scenario/syntax/spelling';
import { plural } from '../units/format';
import { readArguments, SCENARIO_OPTIONS } from './arguments';
import { refuseToReplaceInput, warnOfEnding } from './destination';
import { Exit, Failure, usageFailure } from './failure';
import { forEachFile } from './files';
import { expandPaths, pickRuns, readRunnable, showDiagnostics, type Input } from './input';
import { requireFlow, withOnlyFlow } from './only-flow';
import { print, refuseToReplace, save } from './output';
import { pointsOf, readJobs, readShard, runPoints } from './points';
import { resultTables } from './result-tables';
import { sweepTable } from './sweep-table';
import { printable } from './table';
import { noteUnchecked, verdicts } from './verdicts';

const OPTIONS = {
  ...SCENARIO_OPTIONS,
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  flow: { type: 'string' },
  html: { type: 'string' },
  jobs: { type: 'string' },
  shard: { type: 'string' },
  force: { type: 'boolean' },
} as const;

function asJson(results: PointResult[], runs: RunResult[]): string {
  const expectations = results
    .flatMap((result) => result.expectations)
    .map(({ span: _, ...expectation }) => expectation);
  return `${JSON.stringify({ format: RESULT_FORMAT, runs, expectations } satisfies FileResult)}\n`;
}

function asTables(
  input: Input,
  results: PointResult[],
  observed: RunResult[],
  agreements: string,
  hasAllFlows: boolean,
): string {
  const { file, path } = input;
  const tables =
    results.length === 0
      ? ['Nothing falls to this shard.\n']
      : file.sweep.length > 0
        ? [sweepTable(file, results, hasAllFlows), ...resultTables(observed)]
        : resultTables([...results[0].runs, ...observed]);
  return [
    `${printable(file.title || path)}\n`,
    ...tables,
    ...(agreements ? [agreements] : []),
    verdicts(input, results),
  ].join('\n');
}

function observedResult({ file }: Input, metrics: RunMetrics, flow: string | undefined): RunResult {
  const result: RunResult = { variant: OBSERVED, observed: true, ...metrics };
  return flow === undefined ? result : withOnly(flow, result, standInFor(file.variants[0].scenario));
}

/** A line for each variant. A sweep has too many runs for that. */
async function agreementsWith({ file }: Input, variants: Variant[], capture: Variant): Promise<string> {
  if (file.sweep.length > 0) return '';
  const { agreementOf } = await import('../capture/fit/agreement');
  const lead = (name: string): string => (file.variants.length > 1 ? `${printable(name)}: ` : '');
  return variants
    .map(({ name, scenario }) => `${lead(name)}${atOnce(agreementOf(scenario, capture.scenario))}\n`)
    .join('');
}

async function asPage(
  { path, text, files, file }: Input,
  variants: string[],
  set: string[] | undefined,
): Promise<string> {
  const { buildReport } = await import('../export/report');
  const { withSafeFiles } = await import('../export/report-files');
  const isPicked = variants.length > 0 && variants.length < file.variants.length;
  if (isPicked && variants.length > 1)
    console.error(`A page holds one variant or all of them. This one has only ${quote(variants[0])}.`);
  if (file.observed)
    console.error(`The page leaves out ${quote(file.observed.path)}, as a capture may hold what is private.`);
  const source = { name: basename(path), text, files, set, variant: isPicked ? variants[0] : undefined };
  return buildReport(withSafeFiles(source), (name) => readFileSync(join(__dirname, name), 'utf8'));
}

export async function run(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  const paths = expandPaths('run', positionals);
  const [jobs, shard] = [readJobs(options.jobs), readShard(options.shard)];
  if (options.json && options.csv) throw usageFailure('Choose --json or --csv, not both.');
  if (options.html !== undefined && paths.length > 1)
    throw usageFailure('--html writes one scenario. Name a single file.');
  if (options.html !== undefined) {
    refuseToReplaceInput(options.html, paths[0]);
    refuseToReplace(options.html, options.force);
    warnOfEnding(options.html, 'html');
  }
  const sheets: ResultSheet[] = [];
  const tally = { passed: 0, failed: 0 };
  const status = await forEachFile(paths, async (path) => {
    const input = readRunnable(path, { set: options.set });
    const { file, text, files } = input;
    const picked = await pickRuns(input, options.variant);
    const capture = picked.find(({ scenario }) => isReplayed(scenario));
    const simulated = picked.filter((variant) => variant !== capture);
    const variants = simulated.map(({ name }) => name);
    const metrics = capture && measure(capture.scenario);
    const points = pointsOf(file, shard, paths.indexOf(path));
    if (options.flow !== undefined) requireFlow(input, variants, options.flow);
    const results = await runPoints(file, { text, files, set: options.set, variants, observed: metrics }, points, jobs);
    const ran = results.filter(({ problems }) => problems.length === 0);
    const finished = options.flow === undefined ? ran : withOnlyFlow(input, ran, options.flow);
    const problems = results.flatMap((result) => result.problems);
    if (finished.length === 0 && problems.length > 0) throw new Failure(showDiagnostics(input, problems));
    // Of a sweep's shards, only one has the capture's run.
    const observed = metrics && points[0] === 0 ? [observedResult(input, metrics, options.flow)] : [];
    const runs = [...finished.flatMap((result) => result.runs), ...observed];
    noteUnchecked(input, finished);
    const failed = finished.flatMap(({ expectations }) => expectations).filter(({ passed }) => !passed).length;
    tally.failed += failed;
    tally.passed += finished.reduce((sum, { expectations }) => sum + expectations.length, 0) - failed;
    if (options.csv) sheets.push({ file: path, keys: file.sweep.map(({ key }) => key), runs });
    if (options.csv && failed > 0) process.stderr.write(verdicts(input, finished));
    try {
      if (options.json) await print([asJson(finished, runs)]);
      else if (!options.csv) {
        const agreements =
          capture && observed.at(0)?.flows.length ? await agreementsWith(input, simulated, capture) : '';
        const tables = asTables(input, finished, observed, agreements, options.flow === undefined);
        await print([tables + (paths.length > 1 ? '\n' : '')]);
      }
    } finally {
      // The page does not depend on anyone reading the table.
      if (options.html !== undefined)
        await save(options.html, [await asPage(input, variants, options.set)], options.force);
    }
    // The points that could run have been printed, so that a long sweep is not lost to one bad corner.
    if (problems.length > 0) throw new Failure(showDiagnostics(input, problems));
    return failed === 0 ? Exit.Fine : Exit.ExpectationFailed;
  });
  if (sheets.length > 0) await print(resultsCsv(sheets));
  if (paths.length > 1 && !options.json && !options.csv) {
    const refused = status === Exit.BadInput ? ' Some files could not be run.' : '';
    await print([
      `${paths.length} files: ${plural(tally.passed, 'expectation')} held, ${tally.failed} failed.${refused}\n`,
    ]);
  }
  return status;
}
