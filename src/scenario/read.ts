import { isError, NOWHERE, Report, type Diagnostic } from './diagnostic';
import { readExpectations } from './expression/expectations';
import { checkFieldPlots } from './resolve/field-plots';
import type { ScenarioFile, Variant } from './file';
import type { Files } from './files/files';
import { readObserved } from './files/observed';
import { resolveScenario } from './resolve/scenario';
import { checkSliders } from './vary/sliders';
import { warnOfSlips } from './slips/slips';
import { override, readSource, runsOf, withAlgorithms, type Source } from './check/source';
import { entriesOf, merge, itemsOf, type Value } from './check/value';
import { TOP_KEYS, USUAL_PLOTS, type PlotName } from './keys/top';
import { Block } from './resolve/block';
import { pointCount, readSweep, sameKey, tooManyRuns, valuesAt, type SweepAxis } from './vary/sweep';
import { takersOf } from './vary/takers';
import { isAllowed, warn, warnOfCutTitle } from './warnings/warnings';

export interface ReadOptions {
  /** Settings such as `tcp.algorithm=cubic`, which win over the file and its variants. */
  set?: string[];
  /** Instead of the file's variants, sweep and expectations: one variant for each of these algorithms. */
  algorithms?: string[];
  /** What `filesNamedIn` asks for. */
  files?: Files;
}

/** Every variant, with some settings laid over it. */
function resolveVariants(source: Source, settings: Value[], report: Report): Variant[] {
  const written = entriesOf(entriesOf(source.root).get('variants'));
  const plain = runsOf(source);
  const runs = [...source.overrides, ...settings].reduce(
    (bases, setting) => {
      const takers = takersOf(setting, bases, source.files);
      return bases.map((base, place) => (takers[place] ? override(base, setting, report) : base));
    },
    [...plain.values()],
  );
  return [...plain.keys()].map((name, place) => {
    const merged = runs[place];
    return {
      name,
      span: written.get(name)?.key,
      scenario: resolveScenario(merged, report, source.files),
      written: merged,
    };
  });
}

/** Past a mistake in the YAML itself the tree is a guess, and what is said about it would mislead. */
function withoutEchoes(diagnostics: Diagnostic[], broken: Diagnostic[], text: string): Diagnostic[] {
  if (broken.length === 0) return diagnostics;
  const lineStart = text.lastIndexOf('\n', broken[0].span.start) + 1;
  const local = ['unknown-key', 'unknown-value', 'missing-unit', 'wrong-unit', 'out-of-range', 'duplicate-key'];
  return diagnostics.filter(
    (each) => broken.includes(each) || (each.span.end < lineStart && local.includes(each.code)),
  );
}

/** A long range is tried at its ends and a few places between; the rest is checked as it runs. */
const VALUES_TRIED = 12;

/** The axes of the sweep, less those that `--set` has pinned to one value; and the runs that checking them has made. */
function checkedSweep(
  source: Source,
  variants: number,
  pinned: string[],
  report: Report,
): { sweep: SweepAxis[]; tried: Variant[] } {
  const most = new Block(source.root, TOP_KEYS, report).block('limits').number('runs');
  const axes = readSweep(source.root, most, report).filter(
    ({ key }) => !pinned.some((option) => sameKey(option.split('=')[0].trim(), key)),
  );
  const runs = pointCount(axes) * variants;
  if (runs > most)
    report.error(
      'limit',
      entriesOf(source.root).get(axes.length > 0 ? 'sweep' : 'variants')?.key ?? NOWHERE,
      tooManyRuns(runs, most),
    );
  const tried: Variant[][] = [];
  for (const [axis, { values }] of axes.entries()) {
    const others = axes.flatMap((other, place) => (place === axis ? [] : other.values.slice(0, 1)));
    const stride = Math.ceil(values.length / VALUES_TRIED);
    for (const value of values.filter((_, place) => place % stride === 0 || place === values.length - 1)) {
      tried.push(
        resolveVariants(
          source,
          [...others, value].map(({ setting }) => setting),
          report,
        ),
      );
    }
  }
  return { sweep: axes, tried: tried.flat() };
}

/** Reads a scenario's text. Every mistake in it becomes a diagnostic; nothing is thrown. */
export function readScenario(text: string, { set = [], algorithms, files }: ReadOptions = {}): ScenarioFile {
  const report = new Report();
  const written = readSource(text, set, report, files);
  const source = algorithms ? withAlgorithms(written, algorithms, report) : written;
  const variants = resolveVariants(source, [], report);
  const observed = readObserved(source, variants, report);
  const expectations = readExpectations(source.root, variants, report);
  const { sweep, tried } = checkedSweep(source, variants.length, set, report);
  // A slider writes its value into the text, where a variant's own wins over it.
  checkSliders(source.root, report, (setting) =>
    resolveVariants({ ...source, root: merge(source.root, setting) }, [], report),
  );
  // A mistake in an algorithm's file leaves its fields unknown, and other algorithms than the file's need not have them.
  if (report.errors === 0 && !algorithms && !set.some((option) => /algorithm(\.type)?\s*=/i.test(option)))
    checkFieldPlots(
      source.root,
      [...variants, ...tried].map(({ scenario }) => scenario),
      report,
    );
  if (report.errors === 0) {
    const runs = sweep.length > 0 ? tried : variants;
    warnOfSlips(text, source, runs, report);
    warn(source.root, variants, runs, report);
  }
  warnOfCutTitle(source.root, text, report);
  const diagnostics = withoutEchoes(report.all, source.syntaxErrors, text).filter(
    (each) => isError(each) || !isAllowed(each.code, each.span, text),
  );
  const [title, description] = ['title', 'description'].map(
    (key) => (entriesOf(source.root).get(key)?.data as string | undefined)?.trim() ?? '',
  );
  const at: ScenarioFile['at'] = (point) => {
    if (pointCount(sweep) === 0 || sweep.length === 0) return { variants, diagnostics: [] };
    const own = new Report();
    return {
      variants: resolveVariants(
        source,
        valuesAt(sweep, point).map(({ setting }) => setting),
        own,
      ),
      diagnostics: own.all,
    };
  };
  const plots = [...new Set(itemsOf(entriesOf(source.root).get('plots')).map(({ data }) => data as PlotName))];
  return {
    title,
    description,
    plots: plots.length > 0 ? plots : USUAL_PLOTS,
    root: source.root,
    diagnostics,
    variants: diagnostics.some(isError) ? [] : variants,
    observed: diagnostics.some(isError) ? undefined : observed,
    expectations,
    sweep,
    at,
  };
}
