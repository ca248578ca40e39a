import { errorInFile, NOWHERE, type Diagnostic, type FileMistake } from '../../scenario/diagnostic';
import type { Span } from '../../scenario/model';
import { formatNumber } from '../../units/format';

/** Bad input that shows only as it runs. */
export class RunError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** An algorithm in a file has failed as it ran. */
export class AlgorithmError extends RunError {
  override readonly name = 'AlgorithmError';
  /** As the scenario names it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;

  constructor(namedAt: Span, mistake: FileMistake) {
    super(errorInFile('algorithm', namedAt, mistake));
    ({ path: this.file, line: this.line, column: this.column } = mistake);
  }
}

/** A run that has outgrown one of the scenario's `limits`. */
export class LimitError extends RunError {
  constructor(what: string, limit: number, key: string, remedy: string) {
    const message =
      `This run needs more than ${formatNumber(limit)} ${what}. ${remedy}, ` +
      `or raise the limit with \`limits: { ${key}: ${limit * 10} }\`.`;
    super({ severity: 'error', code: 'limit', message, span: NOWHERE });
  }
}

/** Steps or rows after which a run's pace says something about the rest of it: a fraction of a second's work. */
export const FAIR_SAMPLE = 500_000;

/** A run whose progress cannot be told, such as one that is only waiting, gets the benefit of the doubt. */
export const isHeadingPast = (limit: number, soFar: number, progress: number): boolean =>
  progress > 0 && soFar / progress > limit;
