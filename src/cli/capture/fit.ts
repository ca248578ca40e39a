import { statSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { atOnce } from '../../capture/slices';
import { CaptureError } from '../../capture/connection';
import type { Diagnosis } from '../../capture/diagnosis';
import { agreementOf } from '../../capture/fit/agreement';
import { fitting } from '../../capture/fit/fit';
import { diagnose } from '../../capture/infer/diagnose';
import { observedScenario } from '../../capture/rows/scenario';
import { UNREAD } from '../../scenario/files/content';
import { readScenario } from '../../scenario/read';
import { readArguments } from '../arguments';
import { located, pickConnection, readCaptureFile, readConnectionId } from './input';
import { refuseToReplaceInput } from '../destination';
import { Exit, Failure, usageFailure } from '../failure';
import { SCENARIO_NAME, withinLimits } from '../input';
import { print, refuseToReplace, save } from '../output';
import { printable } from '../table';

const OPTIONS = { out: { type: 'string' }, connection: { type: 'string' }, force: { type: 'boolean' } } as const;

function isStream(path: string): boolean {
  try {
    return path === '-' || statSync(path).isFIFO();
  } catch {
    // What is wrong with the path shows when it is read.
    return false;
  }
}

function fittedText(path: string, diagnosis: Diagnosis, named: string): string {
  try {
    return atOnce(fitting(diagnosis, named));
  } catch (error) {
    throw error instanceof CaptureError ? new Failure(located(path, 'error', error.message)) : error;
  }
}

export async function fit(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  if (positionals.length !== 1) throw usageFailure('`fit` takes one capture. See `ackclock --help`.');
  const [[path], { out, force }] = [positionals, options];
  const id = readConnectionId(options.connection);
  if (isStream(path))
    throw usageFailure('The scenario names its capture, so `fit` needs a file. Save it as one first.');
  if (out !== undefined) {
    refuseToReplaceInput(out, path);
    refuseToReplace(out, force);
  }
  const diagnosis = diagnose(pickConnection(path, readCaptureFile(path), id));
  const named = relative(dirname(out ?? '.'), path).replaceAll(sep, '/');
  const text = fittedText(path, diagnosis, named);
  const files = { [named]: UNREAD };
  const input = { path: out ?? '-', text, files, file: readScenario(text, { files }) };
  const observed = observedScenario(diagnosis, { shift: -diagnosis.opened });
  // This runs the scenario, so one that cannot run is never written.
  const line = await withinLimits(input, () => atOnce(agreementOf(input.file.variants[0].scenario, observed)));

  await (out === undefined ? print([text]) : save(out, [text], force));
  if (out !== undefined && !SCENARIO_NAME.test(out))
    console.error(`${printable(out)}: warning: the editor knows a scenario by its name. End it in \`.tcp.yaml\`.`);
  if (out === undefined) console.error(line);
  else await print([`Wrote ${printable(out)}.\n${line}\n`]);
  return Exit.Fine;
}
