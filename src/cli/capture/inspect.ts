// `inspect`: the connections of a capture, and what held one of them back.
import { setFlagsFromString } from 'node:v8';
import { diagnose } from '../../capture/infer/diagnose';
import { onlyFile, readArguments } from '../arguments';
import { pickConnection, readCaptureFile, readConnectionId } from './input';
import { Exit } from '../failure';
import { inspectionJson } from './inspect-json';
import { inspectionText, MOST_CONNECTIONS } from './inspect-text';
import { print } from '../output';

const OPTIONS = { json: { type: 'boolean' }, connection: { type: 'string' } } as const;

export async function inspect(args: string[]): Promise<Exit> {
  const { values: options, positionals } = readArguments(args, OPTIONS);
  const id = readConnectionId(options.connection);
  const path = onlyFile('inspect', positionals, 'capture');
  // Each pass over the packets is one long loop that runs once. Waiting for its compiled code beats running on without.
  setFlagsFromString('--no-concurrent-osr');
  const capture = readCaptureFile(path);
  const asked = options.connection === undefined ? undefined : pickConnection(path, capture, id);
  if (options.json) {
    await print(inspectionJson(capture, asked ? [asked] : capture.connections));
  } else {
    const listed = new Set([...capture.connections.slice(0, MOST_CONNECTIONS), ...(asked ? [asked] : [])]);
    const diagnoses = [...listed].map((connection) => diagnose(connection));
    await print([inspectionText(path, capture, diagnoses, id)]);
  }
  return Exit.Fine;
}
