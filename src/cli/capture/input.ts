// Reads the capture that a command was given, and picks a connection of it.
import { isatty } from 'node:tty';
import { CaptureError, type Capture, type Connection } from '../../capture/connection';
import { readCapture } from '../../capture/read/read';
import { quote } from '../../scenario/syntax/spelling';
import { formatNumber, plural } from '../../units/format';
import { inCommand, isCaptureFile } from './file';
import { fileSource } from '../../node/file-bytes';
import { Failure, fileFailure, usageFailure } from '../failure';
import { printable } from '../table';

/** The reader's advice has FILE where the path goes. */
export function located(path: string, severity: string, message: string): string {
  const advice = message.replace(/\bFILE\b/g, inCommand(path));
  return `${printable(path)}: ${severity}: ${advice[0].toLowerCase()}${advice.slice(1)}`;
}

/** Prints what is amiss with the file, and refuses one that cannot be read. */
export function readCaptureFile(path: string): Capture {
  if (path === '-' && isatty(0)) throw usageFailure('Pipe a capture to standard input, or name its file.');
  if (/\.ya?ml$/i.test(path) && !isCaptureFile(path))
    throw new Failure(located(path, 'error', 'This is a scenario, not a capture. Run it with `ackclock run FILE`.'));
  try {
    const capture = readCapture(fileSource(path));
    for (const remark of capture.remarks) console.error(located(path, 'warning', remark));
    return capture;
  } catch (error) {
    if (error instanceof CaptureError) throw new Failure(located(path, 'error', error.message));
    throw fileFailure(path, 'read', error);
  }
}

/** The value of `--connection`. */
export function readConnectionId(given = '1'): number {
  if (/^[1-9]\d{0,8}$/.test(given)) return Number(given);
  throw usageFailure(`--connection takes an id that \`ackclock inspect\` lists, such as 1, not ${quote(given)}.`);
}

export function pickConnection(path: string, { packets, connections, whyNoData }: Capture, id: number): Connection {
  if (id <= connections.length) return connections[id - 1];
  const problem =
    connections.length === 0
      ? `There is no TCP data in its ${plural(packets, 'packet')}. ${whyNoData}`
      : `There is no connection ${id}: it has only ${formatNumber(connections.length)}. List them with \`ackclock inspect FILE\`.`;
  throw new Failure(located(path, 'error', problem));
}
