import type { Files } from '../files/files';
import { meanRate, readTrace } from '../files/link-trace';
import type { DirectionSettings } from '../model';
import type { Block } from './block';
import { namedFile } from './named-file';

export type Capacity = Pick<DirectionSettings, 'rate' | 'trace'>;

/** One direction's `rate`, or its `trace`. */
export function resolveCapacity(block: Block, files: Files): Capacity {
  const { report } = block;
  const steady = { rate: block.number('rate') };
  const path = block.word('trace');
  if (path === undefined) return steady;
  const span = block.span('trace');
  if (block.has('rate'))
    report.error(
      'contradiction',
      block.keySpan('trace'),
      'A `trace` takes the place of `rate`: give only one of them.',
    );
  const content =
    path === ''
      ? report.error(
          'wrong-shape',
          span,
          'The value is missing: `trace` takes the path of a file, such as `lte.trace`.',
        )
      : namedFile(path, span, files, report);
  if (content === undefined) return steady;
  const trace = readTrace(content);
  if ('chances' in trace) return { rate: meanRate(trace), trace };
  report.errorIn('file', span, { path, column: 1, ...trace });
  return steady;
}
