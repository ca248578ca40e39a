// What `import … from 'ackclock'` gives: read a scenario, simulate it, read its trace.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { atOnce } from './capture/slices';
import { runResultOf, type RunResult } from './analysis/results/results';
import { observing } from './capture/observed';
import { sourceOf } from './capture/read/read';
import { readNamedFiles } from './cli/named-files';
import { loadSandboxFrom } from './node/sandbox';
import { observedOnDisk } from './cli/capture/observed';
import { RunError } from './engine/core/limit';
import { measure } from './engine/simulate';
import { readRow, type TraceRow } from './engine/trace/row';
import { Tracer } from './engine/trace/tracer';
import { decodeText } from './scenario/syntax/decode';
import { isError, type Diagnostic, type DiagnosticCode, type Severity } from './scenario/diagnostic';
import { filesNamedIn, type FileContent, type FileKind, type Files } from './scenario/files/files';
import { lookUp } from './scenario/keys/shape';
import { Lines } from './scenario/syntax/lines';
import type { Scenario } from './scenario/model';
import { OBSERVED } from './scenario/files/observed';
import type { Observed } from './scenario/file';
import { readScenario as read } from './scenario/read';

export type { Ack, Algorithm, Before, Rule, Tcp } from './algorithms/interface';
export { AlgorithmError, LimitError } from './engine/core/limit';
export type { FlowMetrics, LinkMetrics } from './engine/trace/metrics';
export type { RunResult, TraceRow };

loadSandboxFrom(__dirname);

export interface Problem {
  severity: Severity;
  code: DiagnosticCode;
  message: string;
  /** The file that it is in, as the scenario names it; absent if it is in the scenario itself. */
  file?: string;
  /** From 1. */
  line: number;
  column: number;
}

/** One run, ready to simulate. `scenario` is for `simulate` and `trace` alone: its shape may change. */
export interface Variant {
  name: string;
  scenario: Scenario;
}

export interface ScenarioFile {
  title: string;
  description: string;
  /** A capture comes last, named `observed`. */
  variants: Variant[];
  warnings: Problem[];
}

/** A scenario that has mistakes. `problems` has all of them. */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError';

  constructor(readonly problems: Problem[]) {
    super(
      problems
        .map(({ file, line, column, message }) => `${file ? `${file}:` : ''}${line}:${column}: ${message}`)
        .join('\n'),
    );
  }
}

const textOf = (source: string | Uint8Array): string => (typeof source === 'string' ? source : decodeText(source));

function contentOf(given: string | Uint8Array, kind: FileKind): FileContent {
  if (kind !== 'capture') return { text: textOf(given) };
  return typeof given === 'string'
    ? { problem: 'a capture must be given as bytes, and this is text' }
    : { bytes: given };
}

/**
 * Reads a scenario from its text or its file's bytes. `set` is as the command's `--set`. `files` has the algorithms,
 * traces and capture that it names, by their paths as written: nothing is read from the disk. Throws a `ScenarioError`.
 */
export function readScenario(
  source: string | Uint8Array,
  options: { set?: string[]; files?: Record<string, string | Uint8Array> } = {},
): ScenarioFile {
  const text = textOf(source);
  const given = options.files ?? {};
  const files = filesNamedIn(text, options).flatMap(({ path, kind }) => {
    // `mine.ts` and `./mine.ts` are one file.
    const content = lookUp(given, path) ?? lookUp(given, path.startsWith('./') ? path.slice(2) : `./${path}`);
    return content === undefined ? [] : [[path, contentOf(content, kind)] as const];
  });
  return readWith(text, options.set, Object.fromEntries(files), (observed) =>
    atOnce(observing(observed, sourceOf(observed.bytes!))),
  );
}

/** Reads a scenario from the disk, with the files that it names. Throws a `ScenarioError`. */
export function loadScenario(place: string | URL, options: { set?: string[] } = {}): ScenarioFile {
  const path = typeof place === 'string' ? place : fileURLToPath(place);
  const text = decodeText(readFileSync(path));
  const files = readNamedFiles(path, text, { set: options.set });
  return readWith(text, options.set, files, (observed) => observedOnDisk(path, observed));
}

function problemOf({ severity, code, message, span, inFile }: Diagnostic, lines: Lines): Problem {
  if (inFile)
    return { severity, code, message: inFile.message, file: inFile.path, line: inFile.line, column: inFile.column };
  const { line, column } = lines.position(span.start);
  return { severity, code, message, line: line + 1, column: column + 1 };
}

function readWith(
  text: string,
  set: string[] | undefined,
  files: Files,
  observe: (observed: Observed) => Scenario,
): ScenarioFile {
  const { title, description, variants, observed, diagnostics } = read(text, { set, files });
  const lines = new Lines(text);
  const problems = diagnostics.map((diagnostic) => problemOf(diagnostic, lines));
  if (diagnostics.some(isError)) throw new ScenarioError(problems.filter(({ severity }) => severity === 'error'));
  const runs = variants.map(({ name, scenario }) => ({ name, scenario }));
  try {
    if (observed) runs.push({ name: OBSERVED, scenario: observe(observed) });
  } catch (error) {
    throw error instanceof RunError ? new ScenarioError([problemOf(error.diagnostic, lines)]) : error;
  }
  return { title, description, variants: runs, warnings: problems };
}

/** Runs a variant to its end, and gives one run of `ackclock run --json`. Throws a `LimitError` or an `AlgorithmError`. */
export function simulate({ name, scenario }: Variant): RunResult {
  return runResultOf({ variant: name, scenario, metrics: measure(scenario) });
}

/** Runs a variant as its rows are asked for. They are those of `ackclock trace`; `explain` adds `why`. */
export function* trace({ scenario }: Variant, options: { explain?: boolean } = {}): Generator<TraceRow, void> {
  const names = scenario.flows.map((flow) => flow.name);
  for (const page of new Tracer(scenario).pages()) {
    for (let row = 0; row < page.rows; row++) yield readRow(page, row, names, options.explain);
  }
}
