// A connection of a capture as the one variant of a file that says nothing else.
import { basename } from 'node:path';
import { diagnose } from '../../capture/infer/diagnose';
import { observedScenario } from '../../capture/rows/scenario';
import { OBSERVED } from '../../scenario/files/observed';
import { readScenario } from '../../scenario/read';
import { formatEndpoint, formatNumber } from '../../units/format';
import { pickConnection, readCaptureFile, readConnectionId } from './input';
import type { Input } from '../input';

export function captureAsInput(path: string, asked: string | undefined): Input {
  const id = readConnectionId(asked);
  const capture = readCaptureFile(path);
  const connection = pickConnection(path, capture, id);
  const ends = [connection.sender, connection.receiver].map(formatEndpoint).join(' → ');
  const { length } = capture.connections;
  if (asked === undefined && length > 1)
    console.error(`Taking connection 1 of ${formatNumber(length)}, ${ends}. Choose another with --connection.`);
  if (capture.cutOff) console.error('The file is cut off in mid-packet. What comes before that is shown.');
  const blank = readScenario('');
  const variant = { ...blank.variants[0], name: OBSERVED, scenario: observedScenario(diagnose(connection)) };
  const title = path === '-' ? ends : `${basename(path)}: ${ends}`;
  return { path, text: '', files: {}, file: { ...blank, title, variants: [variant] } };
}
