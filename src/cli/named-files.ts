// Reads the files that a scenario names, from the disk.
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeText } from '../scenario/syntax/decode';
import {
  filesNamedIn,
  NOT_REGULAR,
  tooLarge,
  UNREAD,
  type FileContent,
  type Files,
  type NamedFile,
} from '../scenario/files/files';
import { isOnAnotherMachine, ON_ANOTHER_MACHINE } from '../scenario/files/content';
import type { ReadOptions } from '../scenario/read';
import { reasonFor } from './failure';

function readNamed(path: string, { kind, limit }: NamedFile): FileContent {
  // Merely opening a device can act on it.
  if (!statSync(path).isFile()) return NOT_REGULAR;
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    if (kind === 'capture') return UNREAD;
    const { size } = fstatSync(file);
    if (size > limit) return tooLarge(limit);
    // No more than its stated size: a file of the kernel's says 0, and may never end.
    const bytes = new Uint8Array(size);
    return { text: decodeText(bytes.subarray(0, readSync(file, bytes))) };
  } finally {
    closeSync(file);
  }
}

export const besideScenario = (scenarioPath: string, path: string): string => resolve(dirname(scenarioPath), path);

/** A capture is only looked for: whoever shows it streams it from the disk. */
export function readNamedFiles(scenarioPath: string, text: string, options: ReadOptions = {}): Files {
  const contentOf = (named: NamedFile): FileContent => {
    if (isOnAnotherMachine(named.path)) return ON_ANOTHER_MACHINE;
    try {
      return readNamed(besideScenario(scenarioPath, named.path), named);
    } catch (error) {
      return { problem: reasonFor(error as NodeJS.ErrnoException) };
    }
  };
  return Object.fromEntries(filesNamedIn(text, options).map((named) => [named.path, contentOf(named)]));
}
