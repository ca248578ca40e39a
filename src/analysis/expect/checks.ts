// A file's `expect` lines as tests: where they are, and whether they hold at every point of its sweep.
import { RunError } from '../../engine/core/limit';
import type { RunMetrics } from '../../engine/trace/metrics';
import { isError, type Diagnostic, type FileMistake } from '../../scenario/diagnostic';
import type { ScenarioFile } from '../../scenario/file';
import type { Files } from '../../scenario/files/files';
import { Lines } from '../../scenario/syntax/lines';
import type { Span } from '../../scenario/model';
import { readScenario } from '../../scenario/read';
import { labelsAt, optionsAt, pointCount } from '../../scenario/vary/sweep';
import { atOnce } from '../../capture/slices';
import { observedMetrics } from '../results/observed-metrics';
import { runPoint } from '../sweep/point';

/** The line and column of each end, from 0. */
export type Place = [number, number, number, number];

export interface CheckLine {
  /** Outlives edits to the rest of the file. */
  id: string;
  text: string;
  place: Place;
  variants: (string | null)[];
}

export interface Mistake {
  message: string;
  place?: Place;
  inFile?: FileMistake;
}

export interface Verdict {
  id: string;
  variant: string | null;
  /** How many points it was checked at, and at how many it failed. */
  checked: number;
  failed: number;
  /** The first few failures. `point` is empty without a sweep; `set` gives that point's run. */
  failures: { point: string; values: string; set: string[] }[];
}

const MOST_FAILURES = 10;

function placeOf(lines: Lines, { start, end }: Span): Place | undefined {
  if (start < 0) return undefined;
  const [from, to] = [lines.position(start), lines.position(end)];
  return [from.line, from.column, to.line, to.column];
}

const mistakeOf = ({ message, span, inFile }: Diagnostic, lines: Lines): Mistake => ({
  message,
  place: placeOf(lines, span),
  inFile,
});

function identify(expectations: { text: string }[]): string[] {
  const seen = new Map<string, number>();
  return expectations.map(({ text }) => `${seen.set(text, (seen.get(text) ?? 0) + 1).get(text)} ${text}`);
}

/** Runs nothing. */
export function listChecks(text: string, files?: Files): { checks: CheckLine[]; mistake?: Mistake } {
  const { expectations, diagnostics } = readScenario(text, { files });
  const lines = new Lines(text);
  const error = diagnostics.find(isError);
  if (error) return { checks: [], mistake: mistakeOf(error, lines) };
  const ids = identify(expectations);
  return {
    checks: expectations.map(({ text, span, subjects }, index) => {
      return { id: ids[index], text, place: placeOf(lines, span) ?? [0, 0, 0, 0], variants: subjects };
    }),
  };
}

function captureFor(file: ScenarioFile): { observed?: RunMetrics; mistake?: Diagnostic } {
  try {
    return { observed: atOnce(observedMetrics(file)) };
  } catch (error) {
    if (error instanceof RunError) return { mistake: error.diagnostic };
    throw error;
  }
}

/** With a mistake, the verdicts cover only the points before it. */
export function runChecks(text: string, files?: Files): { verdicts: Verdict[]; mistake?: Mistake } {
  const file = readScenario(text, { files });
  const ids = identify(file.expectations);
  const cases = file.expectations.flatMap(({ span, subjects }, index) =>
    subjects.map((variant): [string, Verdict] => [
      JSON.stringify([span.start, variant]),
      { id: ids[index], variant, checked: 0, failed: 0, failures: [] },
    ]),
  );
  // A YAML alias can put one line to the same variant twice.
  const byCase = new Map(cases);
  const { observed, mistake } = captureFor(file);
  let problem = file.diagnostics.find(isError) ?? mistake;
  for (let point = 0; !problem && point < pointCount(file.sweep); point++) {
    const { expectations, problems } = runPoint(file, point, undefined, observed);
    problem = problems[0];
    for (const { span, variant, passed, values } of expectations) {
      const verdict = byCase.get(JSON.stringify([span.start, variant]))!;
      verdict.checked++;
      if (passed || ++verdict.failed > MOST_FAILURES) continue;
      verdict.failures.push({
        point: labelsAt(file.sweep, point).join(', '),
        values,
        set: optionsAt(file.sweep, point),
      });
    }
  }
  return {
    verdicts: cases.map(([key, { id }]) => ({ ...byCase.get(key)!, id })),
    mistake: problem && mistakeOf(problem, new Lines(text)),
  };
}

/** What the worker that runs tests offers. */
export const checkServices = { runChecks };
