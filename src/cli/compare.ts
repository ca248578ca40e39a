import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { accountsOf } from '../analysis/compare/account';
import { exactDivergence, findDivergence, type Divergence } from '../analysis/compare/divergence';
import type { Entrant } from '../analysis/compare/entrant';
import { compareMetrics } from '../analysis/compare/metrics';
import { differingSettings, type SettingDifference } from '../analysis/compare/settings';
import { atOnce } from '../capture/slices';
import { verdictOf } from '../analysis/compare/verdict';
import { RESULT_FORMAT } from '../analysis/results/results';
import { measure } from '../engine/simulate';
import { isReplayed } from '../engine/simulation';
import { Recording } from '../engine/trace/recording';
import type { Variant } from '../scenario/file';
import { divergenceHeading } from '../units/divergence-text';
import { formatMoment } from '../units/format';
import { readArguments, SCENARIO_OPTIONS } from './arguments';
import { Exit, Failure, usageFailure } from './failure';
import { pickRuns, pickVariants, placeOf, readRunnable, withinLimits, type Input } from './input';
import { print } from './output';
import { formatTable, printable } from './table';

const OPTIONS = { ...SCENARIO_OPTIONS, algorithms: { type: 'string' }, json: { type: 'boolean' } } as const;

function showDivergence([a, b]: string[], divergence: Divergence | null, severalFlows: boolean): string {
  const heading = divergenceHeading([a, b], divergence, severalFlows);
  if (!divergence) return `${printable(heading)}\n`;
  const sides = divergence.sides.flatMap(({ headline, time, why, differing }, place) => [
    `  ${[a, b][place]}: ${headline} at ${formatMoment(time)}.`,
    ...why.split('\n').map((line, at) => `    ${differing.includes(at) ? '≠' : ' '} ${line}`),
  ]);
  return `${[`${heading}:`, ...sides].map(printable).join('\n')}\n`;
}

const showSettings = (variants: Variant[], settings: SettingDifference[]): string =>
  settings.length > 0
    ? formatTable(
        [['setting', ...variants.map(({ name }) => name)], ...settings.map(({ key, values }) => [key, ...values])],
        1,
      )
    : 'The settings are the same.\n';

function entrantOf(name: string, recording: Recording): Entrant {
  const { scenario, metrics } = recording;
  return { name, scenario, metrics, accounts: atOnce(accountsOf(recording)) };
}

/** The first variant of each of two files, named after its file. */
function ofFiles(inputs: Input[], wanted: string[] | undefined): Variant[] {
  const distinct = new Set(inputs.map(({ path }) => basename(path))).size === inputs.length;
  return inputs.map((input) => ({
    ...pickVariants(input, wanted)[0],
    name: distinct ? basename(input.path) : input.path,
  }));
}

export async function compare(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  const [path, ...names] = positionals;
  if (path === undefined) throw usageFailure('`compare` needs a scenario file. See `ackclock --help`.');
  const input = readRunnable(path, {
    set: options.set,
    algorithms: options.algorithms?.match(/[^,\s][^,]*/g)?.map((name) => name.trim()),
  });
  if (input.file.sweep.length > 0) console.error('Comparing the runs without their sweep. Choose a point with --set.');
  const areFiles =
    names.length > 0 && names.every((name) => /\.ya?ml$/i.test(name) || (existsSync(name) && name.includes('.')));
  const picked = areFiles
    ? ofFiles([input, ...names.map((name) => readRunnable(name, { set: options.set }))], options.variant)
    : await pickRuns(input, names.length > 0 ? names : options.variant);
  if (picked.length < 2) {
    throw new Failure(
      `${placeOf(input, undefined)}: error: a comparison needs two runs. Name two variants or a second file, or try --algorithms reno,sack.`,
    );
  }
  // A capture has no rules or settings to set against a run's, so only its metrics and its agreement are given.
  const capture = picked.find(({ scenario }) => isReplayed(scenario));
  const variants = picked.filter((variant) => variant !== capture);
  const agreementOf = capture && (await import('../capture/fit/agreement')).agreementOf;
  const { entrants, divergences, agreements } = await withinLimits(input, () => {
    const [entrants, agreements]: [Entrant[], string[]] = [[], []];
    const enter = ({ name, scenario }: Variant): Recording => {
      const recording = Recording.of(scenario);
      entrants.push(entrantOf(name, recording));
      if (agreementOf) agreements.push(`${name}: ${atOnce(agreementOf(recording, capture.scenario))}`);
      return recording;
    };
    const baseline = enter(variants[0]);
    const divergences = variants.slice(1).map((variant) => {
      const [{ name }, recording] = [variant, enter(variant)];
      return {
        variants: [variants[0].name, name],
        divergence: options.json ? atOnce(exactDivergence(baseline, recording)) : undefined,
        decisive: atOnce(findDivergence(baseline, recording)),
      };
    });
    return { entrants, divergences, agreements };
  });
  const metrics = [...entrants.map((entrant) => entrant.metrics), ...(capture ? [measure(capture.scenario)] : [])];
  const verdict = [...verdictOf(entrants), ...agreements];
  const labels = [...variants, ...(capture ? [capture] : [])].map(({ name }) => name);
  const settings = differingSettings(variants);
  if (options.json) {
    const runs = metrics.map((run, place) => ({
      variant: labels[place],
      ...(place === variants.length && { observed: true }),
      ...run,
    }));
    await print([`${JSON.stringify({ format: RESULT_FORMAT, runs, settings, divergences, verdict })}\n`]);
    return Exit.Fine;
  }
  const rows = compareMetrics(metrics, 0).map(({ metric, cells }) => [
    metric,
    ...cells.map(({ text, difference }) => (difference ? `${text} (${difference})` : text)),
  ]);
  const severalFlows = metrics.some(({ flows }) => flows.length > 1);
  await print([
    [
      `${verdict.map(printable).join('\n')}\n`,
      ...divergences.map(({ variants, decisive }) => showDivergence(variants, decisive, severalFlows)),
      ...(variants.length > 1 ? [showSettings(variants, settings)] : []),
      formatTable([['metric', ...labels], ...rows], 1),
    ].join('\n'),
  ]);
  return Exit.Fine;
}
