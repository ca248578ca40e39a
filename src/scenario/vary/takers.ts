// A swept or set parameter of `algorithm` is for the variants whose algorithm has it. Their rivals run as they are.
import { Report } from '../diagnostic';
import type { Files } from '../files/files';
import { ALGORITHM } from '../keys/algorithms';
import { lookUp, wordsOf } from '../keys/shape';
import { parameterKeysOf } from '../resolve/parameters';
import { writtenTcp } from '../resolve/scenario';
import { tcpBlock } from '../resolve/tcp';
import { findName, squash } from '../syntax/spelling';
import { entriesOf, valueAt, type Value } from '../check/value';

function parametersIn(run: Value, flow: string | undefined, files: Files): string[] {
  const flows = entriesOf(valueAt(run, ['flows']));
  const own = flow === undefined ? undefined : flows.get(findName(flow, flows.keys()) ?? '');
  const algorithm = tcpBlock(writtenTcp(run, own), new Report()).get('algorithm');
  const type = (valueAt(algorithm, ['type'])?.data ?? '') as string;
  return Object.keys(lookUp(wordsOf(ALGORITHM), type)?.parameters ?? parameterKeysOf(type, files));
}

/** For each run, whether a dotted setting applies to it. One that none has applies to all, and so is refused. */
export function takersOf(setting: Value, runs: Value[], files: Files): boolean[] {
  const [[flow, ofFlow] = []] = entriesOf(valueAt(setting, ['flows']));
  const names = [...entriesOf(valueAt(ofFlow ?? setting, ['tcp', 'algorithm'])).keys()];
  if (names.length === 0 || names.includes('type') || runs.length === 1) return runs.map(() => true);
  const takers = runs.map((run) => {
    const own = parametersIn(run, flow, files).map(squash);
    return names.every((name) => own.includes(squash(name)));
  });
  return takers.includes(true) ? takers : runs.map(() => true);
}
