import { evaluate, holds, type Scope } from '../../scenario/expression/evaluate';
import { showResult } from '../../scenario/expression/measure';
import { COMPARISONS } from '../../scenario/expression/parse';
import { NO_DATA, RunScope } from '../../scenario/expression/run-scope';
import { ExpressionError, namesIn, type Expression } from '../../scenario/expression/syntax';
import type { Expectation } from '../../scenario/file';
import type { Scenario, Span } from '../../scenario/model';
import { quote } from '../../scenario/syntax/spelling';
import type { ExpectationResult } from '../results/results';
import { FinishedRuns, type FinishedRun } from './run-data';

/** The two sides of each comparison in an expression. */
function sidesOf(expression: Expression): Expression[] {
  if (expression.kind === 'not') return sidesOf(expression.operand);
  if (expression.kind === 'within') return [expression.left, expression.right];
  if (expression.kind !== 'binary') return [];
  const { operator, left, right } = expression;
  return COMPARISONS.includes(operator) ? [left, right] : [left, right].flatMap(sidesOf);
}

/** "SACK.finish = 4.54 s, Reno.finish = 7.05 s". A side that is only a number or a word speaks for itself. */
function showSides({ text, expression }: Expectation, scope: Scope): string {
  const shown = sidesOf(expression).flatMap((side) => {
    if (namesIn(side).length === 0) return [];
    try {
      const value = showResult(evaluate(side, scope));
      const written = text.slice(side.span.start, side.span.end);
      return [`${written} = ${value === 'none' && /finish$/i.test(written) ? 'never' : value}`];
    } catch (error) {
      if (error instanceof ExpressionError) return [];
      throw error;
    }
  });
  return [...new Set(shown)].join(', ');
}

/** Why a line cannot be checked against these runs, if it cannot. A sweep may have changed the flows that it names. */
function obstacleTo(
  { expression, named }: Expectation,
  scenarios: Map<string, Scenario>,
  subject: string,
): string | undefined {
  // Asked first, since without its variant `A.sent` would be taken for flow `a`.
  const missing = [...named].find((variant) => !scenarios.has(variant));
  if (missing !== undefined) return `It needs variant ${quote(missing)}, which did not run.`;
  try {
    holds(expression, new RunScope(scenarios, subject, NO_DATA));
    return undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return error.message;
    throw error;
  }
}

const scenariosOf = (runs: FinishedRun[]): Map<string, Scenario> =>
  new Map(runs.map(({ variant, scenario }) => [variant, scenario]));

interface Case {
  expectation: Expectation;
  variant: string | null;
  /** The variant that a name without one means. */
  subject: string;
  obstacle: string | undefined;
}

/** Each line, for each of its variants that has run. */
function casesOf(expectations: Expectation[], scenarios: Map<string, Scenario>): Case[] {
  const [first] = scenarios.keys();
  return expectations.flatMap((expectation) =>
    expectation.subjects.flatMap((variant) => {
      const subject = variant ?? first;
      if (!scenarios.has(subject)) return [];
      return [{ expectation, variant, subject, obstacle: obstacleTo(expectation, scenarios, subject) }];
    }),
  );
}

/** Checks each expectation for each of its variants. Those that `uncheckable` gives are left out. */
export function checkExpectations(
  expectations: Expectation[],
  runs: FinishedRun[],
): (ExpectationResult & { span: Span })[] {
  const scenarios = scenariosOf(runs);
  const data = new FinishedRuns(runs);
  return casesOf(expectations, scenarios).flatMap(({ expectation, variant, subject, obstacle }) => {
    if (obstacle !== undefined) return [];
    const { text, span, expression } = expectation;
    const scope = new RunScope(scenarios, subject, data);
    return [{ text, variant, passed: holds(expression, scope), values: showSides(expectation, scope), span }];
  });
}

export interface Unchecked {
  text: string;
  span: Span;
  reason: string;
}

/** The lines that are meant for these runs, but name something that they do not have. */
export const uncheckable = (expectations: Expectation[], runs: FinishedRun[]): Unchecked[] =>
  casesOf(expectations, scenariosOf(runs)).flatMap(({ expectation: { text, span }, obstacle }) =>
    obstacle === undefined ? [] : [{ text, span, reason: obstacle }],
  );
