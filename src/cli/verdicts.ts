import type { PointResult } from '../analysis/sweep/point';
import { quote } from '../scenario/syntax/spelling';
import { labelsAt } from '../scenario/vary/sweep';
import { formatNumber, plural } from '../units/format';
import { placeOf, type Input } from './input';
import { printable } from './table';

/** A line for each expectation. Of a sweep's, only those that failed, and a count of the rest. */
export function verdicts(input: Input, results: PointResult[]): string {
  const { sweep } = input.file;
  const lines = results.flatMap(({ point, expectations }) => {
    const where = labelsAt(sweep, point);
    return expectations
      .filter(({ passed }) => !passed || sweep.length === 0)
      .map(({ passed, text, variant, values, span }) => {
        const subject = [...where, ...(variant === null ? [] : [variant])].join(', ');
        return `${printable(`${passed ? 'ok    ' : 'FAILED'} ${subject && `${subject}: `}${text}  (${values})`)}${passed ? '' : `  ${placeOf(input, span)}`}\n`;
      });
  });
  const held = results.flatMap(({ expectations }) => expectations).length - lines.length;
  return lines.join('') + (held > 0 ? `ok     ${plural(held, 'expectation')} over the sweep\n` : '');
}

/** Says which lines `--variant` or the sweep has left unchecked, so that they do not pass for having held. */
export function noteUnchecked(input: Input, results: PointResult[]): void {
  for (const { span, text } of input.file.expectations) {
    const skips = results.flatMap(({ unchecked }) => unchecked.find((each) => each.span.start === span.start) ?? []);
    if (skips.length === 0) continue;
    const where = results.length > 1 ? ` at ${formatNumber(skips.length)} of ${plural(results.length, 'point')}` : '';
    console.error(
      printable(`${placeOf(input, span)}: note: ${quote(text)} is not checked${where}. ${skips[0].reason}`),
    );
  }
}
