import type { Scenario } from '../model';
import { quote } from '../syntax/spelling';
import type { Scope } from './evaluate';
import { measureOf, type Result } from './measure';
import { resolveReference, type Reference } from './reference';
import { ExpressionError, type Name, type Summary } from './syntax';
import { STATES } from './vocabulary';

export type Moment = { time: number } | { round: number };

/** Where the numbers of finished runs come from. */
export interface RunData {
  metric(reference: Reference): number | null;
  variableAt(reference: Reference, when: Moment): number | string | null;
  summary(reference: Reference, summary: Summary): number | null;
}

/** For checking an expression's names and units before anything has run. */
export const NO_DATA: RunData = { metric: () => null, variableAt: () => null, summary: () => null };

/** The names of an `expect` line. */
export class RunScope implements Scope {
  /** All that has been read, in order. */
  readonly references: Reference[] = [];

  constructor(
    private readonly scenarios: Map<string, Scenario>,
    private readonly subject: string,
    private readonly data: RunData,
  ) {}

  read(name: Name): Result {
    const reference = this.resolve(name);
    const { kind, term, dimension, mss } = reference;
    if (kind !== 'variable') return measureOf(this.data.metric(reference), dimension, mss);
    throw new ExpressionError(
      name.span,
      `${quote(term)} changes during the run. Write \`${term} at 2 s\`, \`${term} at round 3\` or \`max(${term})\`.`,
    );
  }

  readAt(name: Name, when: Moment): Result {
    const reference = this.variable(name);
    const value = this.data.variableAt(reference, when);
    if (reference.term === 'state') return { type: 'word', word: value as string | null, choices: STATES };
    return measureOf(value as number | null, reference.dimension, reference.mss);
  }

  summarize(name: Name, summary: Summary): Result {
    const reference = this.variable(name);
    if (reference.term === 'state') throw new ExpressionError(name.span, `\`state\` is a word, and has no ${summary}.`);
    return measureOf(this.data.summary(reference, summary), reference.dimension, reference.mss);
  }

  private variable(name: Name): Reference {
    const reference = this.resolve(name);
    if (reference.kind === 'variable') return reference;
    throw new ExpressionError(
      name.span,
      `${quote(reference.term)} is one number for the whole run. Only variables such as \`cwnd\` have a value at a time, or a maximum.`,
    );
  }

  private resolve(name: Name): Reference {
    const reference = resolveReference(name, this.scenarios, this.subject);
    this.references.push(reference);
    return reference;
  }
}
