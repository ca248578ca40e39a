import { replaceWith, type Report } from '../diagnostic';
import type { Span } from '../model';
import { findName, listOf, nearest, quote } from '../syntax/spelling';

/** The defined name that a reference means. Reports it if there is none. */
export function resolveName(
  wanted: string,
  span: Span,
  names: string[],
  noun: string,
  report: Report,
): string | undefined {
  const name = findName(wanted, names);
  if (name !== undefined) return name;
  const guess = nearest(wanted, names) ?? (names.length === 1 ? names[0] : undefined);
  const advice = guess === undefined ? `Choose from ${listOf(names)}.` : `Did you mean ${quote(guess)}?`;
  const fix = guess !== undefined && /^[\p{L}\d_-]+$/u.test(guess) ? replaceWith(span, guess) : undefined;
  return report.error('undefined-name', span, `No ${noun} is named ${quote(wanted)}. ${advice}`, fix);
}
