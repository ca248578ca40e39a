// A warning that stands only if it is true of every run that it is about.
import type { DiagnosticCode, Fix, Report } from '../diagnostic';
import type { Span } from '../model';

export interface Doubt {
  code: DiagnosticCode;
  span: Span;
  /** False if, in this run, there is nothing to doubt. */
  message: string | false;
  fix?: Fix;
  /** What it is about, where its place does not say. Such a doubt is raised of an option too, which has no place. */
  about?: string;
}

export function warnIfAlways(doubts: Doubt[], report: Report): void {
  const idOf = ({ code, span, about }: Doubt): string => `${code} ${about ?? span.start}`;
  const cleared = new Set(doubts.filter(({ message }) => !message).map(idOf));
  for (const doubt of doubts)
    if (doubt.message && (doubt.span.start >= 0 || doubt.about) && !cleared.has(idOf(doubt)))
      report.warn(doubt.code, doubt.span, doubt.message, doubt.fix);
}
