// A mistake as the page shows it.
import type { Diagnostic } from '../scenario/diagnostic';
import { Lines } from '../scenario/syntax/lines';
import type { Problem, Source } from './protocol';

/** `other` is the place in `source.others` of the scenario that has the mistake, if it is one of those. */
export function problemOf({ message, span, inFile }: Diagnostic, source: Source, other?: number): Problem {
  if (inFile) {
    const { message, ...place } = inFile;
    return { message, inFile: { ...place, other } };
  }
  const { name, text } = other === undefined ? source : source.others![other];
  const at = span.start < 0 ? undefined : new Lines(text).position(span.start);
  if (other !== undefined) return { message: `${name}${at ? `, line ${at.line + 1}` : ''}: ${message}` };
  return at ? { message, place: { span, line: at.line + 1, column: at.column + 1 } } : { message };
}
