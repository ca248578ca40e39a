import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { RunError } from '../engine/core/limit';
import { decodeText } from '../scenario/syntax/decode';
import { isError, type Diagnostic, type FileMistake } from '../scenario/diagnostic';
import type { ScenarioFile, Variant } from '../scenario/file';
import type { Files } from '../scenario/files/files';
import { Lines } from '../scenario/syntax/lines';
import type { Span } from '../scenario/model';
import { observedVariant } from '../scenario/files/observed';
import { readScenario, type ReadOptions } from '../scenario/read';
import { findName, listOf, quote } from '../scenario/syntax/spelling';
import { isCaptureFile, notAScenario } from './capture/file';
import { readWhole } from '../node/file-bytes';
import { Failure, fileFailure, usageFailure } from './failure';
import { readNamedFiles } from './named-files';

export interface Input {
  path: string;
  text: string;
  files: Files;
  file: ScenarioFile;
}

export const SCENARIO_NAME = /\.tcp\.ya?ml$/i;

/** Far beyond any limit that a scenario can raise: reading it would only run out of memory. */
const LARGEST_FILE = 200e6;

function scenariosUnder(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith('.') && name !== 'node_modules',
  );
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? scenariosUnder(path) : SCENARIO_NAME.test(entry.name) ? [path] : [];
    });
}

/** The scenarios under a folder; nothing for any other path, whose faults show when it is read. */
function scenariosIn(path: string): string[] | undefined {
  if (!existsSync(path) || !statSync(path).isDirectory()) return undefined;
  try {
    return scenariosUnder(path);
  } catch (error) {
    throw fileFailure((error as NodeJS.ErrnoException).path ?? path, 'read', error);
  }
}

/** The files named, with each folder replaced by the scenarios under it. */
export function expandPaths(command: string, paths: string[]): string[] {
  if (paths.length === 0)
    throw usageFailure(`\`${command}\` needs a scenario file or a folder. See \`ackclock --help\`.`);
  return paths.flatMap((path) => {
    const found = scenariosIn(path) ?? [path];
    if (found.length === 0) throw new Failure(`${path}: error: this folder holds no *.tcp.yaml file.`);
    return found;
  });
}

export function readText(path: string): string {
  try {
    if (isCaptureFile(path)) throw new Failure(`${path}: error: ${notAScenario(path)}`);
    if (path !== '-' && statSync(path).size > LARGEST_FILE)
      throw new Failure(`${path}:1:1: error: this file is far too large to be a scenario.`);
    return decodeText(readWhole(path));
  } catch (error) {
    throw fileFailure(path, 'read', error);
  }
}

/** `file:line:column`. What is not in the file is put at its start. */
export function placeOf({ path, text }: Input, span: Span | undefined, lines = new Lines(text)): string {
  const { line, column } = lines.position(span?.start ?? 0);
  return `${path}:${line + 1}:${column + 1}`;
}

const placeBeside = (input: Input, { path, line, column }: FileMistake): string =>
  `${isAbsolute(path) ? path : join(dirname(input.path), path)}:${line}:${column}`;

export function showDiagnostics(input: Input, diagnostics: Diagnostic[]): string {
  const lines = new Lines(input.text);
  return diagnostics
    .map(({ span, severity, message, code, inFile }) => {
      const place = inFile ? placeBeside(input, inFile) : placeOf(input, span, lines);
      return `${place}: ${severity}: ${inFile?.message ?? message} [${code}]`;
    })
    .join('\n');
}

/** Reads a file that is to be run. Prints its warnings, and refuses it if it has errors. */
export function readRunnable(path: string, options: ReadOptions): Input {
  const text = readText(path);
  const files = readNamedFiles(path, text, options);
  const input = { path, text, files, file: readScenario(text, { ...options, files }) };
  const { diagnostics } = input.file;
  if (diagnostics.some(isError)) throw new Failure(showDiagnostics(input, diagnostics));
  if (diagnostics.length > 0) console.error(showDiagnostics(input, diagnostics));
  return input;
}

/** The variants asked for, in that order; all of them if none is. */
export function pickVariants(input: Input, wanted: string[] | undefined, variants = input.file.variants): Variant[] {
  const names = variants.map(({ name }) => name);
  const picked = (wanted ?? names).map((asked) => {
    const name = findName(asked, names);
    if (name === undefined)
      throw new Failure(
        `${placeOf(input, variants[0].span)}: error: no variant is named ${quote(asked)}. Choose from ${listOf(names)}.`,
      );
    return variants[names.indexOf(name)];
  });
  return [...new Set(picked)];
}

/** The same, with the scenario's capture as one more, named `observed`. It is read only if it may be meant. */
export async function pickRuns(input: Input, wanted: string[] | undefined): Promise<Variant[]> {
  const { file, path } = input;
  const { observed, variants } = file;
  const names = variants.map(({ name }) => name);
  if (!observed || wanted?.every((name) => findName(name, names))) return pickVariants(input, wanted);
  const { observedOnDisk } = await import('./capture/observed');
  const scenario = await withinLimits(input, () => observedOnDisk(path, observed));
  return pickVariants(input, wanted, [...variants, observedVariant(file, scenario)]);
}

/** Gives what ends a run early its place. */
export async function withinLimits<T>(input: Input, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof RunError ? new Failure(showDiagnostics(input, [error.diagnostic])) : error;
  }
}
