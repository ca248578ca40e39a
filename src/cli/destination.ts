// What can be wrong with the name that is given for an output file.
import { fstatSync, realpathSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { listOf, quote } from '../scenario/syntax/spelling';
import { isCaptureFile } from './capture/file';
import { Failure } from './failure';

/** By identity, since links and letter case give one file many names. */
function isSameFile(out: string, input: string): boolean {
  try {
    const written = statSync(out, { bigint: true });
    const read = input === '-' ? fstatSync(0, { bigint: true }) : statSync(input, { bigint: true });
    if (!written.isFile()) return false;
    // Some network drives number every file 0.
    if (written.ino === 0n) return realpathSync.native(out) === realpathSync.native(input);
    return written.dev === read.dev && written.ino === read.ino;
  } catch {
    // What is wrong with either path shows when it is opened.
    return false;
  }
}

export function refuseToReplaceInput(out: string, input: string): void {
  if (!isSameFile(out, input)) return;
  const kind = isCaptureFile(input) ? 'capture' : 'scenario';
  throw new Failure(`${out}: error: this is the ${kind} itself, which is never replaced. Choose another name.`);
}

/** `choices` are the formats that another ending would have picked. */
export function warnOfEnding(out: string, format: string, choices: string[] = []): void {
  const ending = extname(out);
  if (['', `.${format}`].includes(ending.toLowerCase().replace(/^\.htm$/, '.html'))) return;
  const endings = (choices.length > 0 ? choices : [format]).map((name) => `.${name}`);
  console.error(
    `${out}: warning: the format written is ${format}, though the name ends in ${quote(ending)}. End it in ${listOf(endings)}.`,
  );
}
