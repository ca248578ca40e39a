import type { DiagnosticCode } from '../diagnostic';
import type { Span } from '../model';
import type { Amount } from '../syntax/quantity';

export interface NamePart {
  text: string;
  span: Span;
}

export interface Name {
  kind: 'name';
  parts: NamePart[];
  span: Span;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Operator = Comparison | '+' | '-' | '*' | '/' | 'and' | 'or';
export type Summary = 'max' | 'min' | 'mean';

/** Spans are offsets into the expression's own text. */
export type Expression =
  | Name
  | { kind: 'amount'; amount: Amount; span: Span }
  | { kind: 'negate' | 'not'; operand: Expression; span: Span }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression; span: Span }
  | { kind: 'within'; left: Expression; tolerance: Expression; right: Expression; span: Span }
  | { kind: 'at'; name: Name; when: Expression; inRounds: boolean; span: Span }
  | { kind: 'summary'; summary: Summary; name: Name; span: Span };

export class ExpressionError extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly code: DiagnosticCode = 'expression',
    /** What the span should read instead, if that is clear. */
    readonly replacement?: string,
  ) {
    super(message);
  }
}

/** Every name in an expression, from left to right. */
export function namesIn(expression: Expression): Name[] {
  switch (expression.kind) {
    case 'name':
      return [expression];
    case 'amount':
      return [];
    case 'negate':
    case 'not':
      return namesIn(expression.operand);
    case 'binary':
      return [expression.left, expression.right].flatMap(namesIn);
    case 'within':
      return [expression.left, expression.tolerance, expression.right].flatMap(namesIn);
    case 'at':
      return [expression.name, ...namesIn(expression.when)];
    case 'summary':
      return [expression.name];
  }
}
