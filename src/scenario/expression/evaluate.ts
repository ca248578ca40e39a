import { findName, foldWord, listOf, nearest, quote } from '../syntax/spelling';
import {
  dimensionName,
  isPlain,
  measureOf,
  measureOfAmount,
  type Measure,
  type Result,
  type WordValue,
} from './measure';
import { COMPARISONS } from './parse';
import { ExpressionError, type Comparison, type Expression, type Name, type Summary } from './syntax';

/** What names mean: in an `expect` line, at a stop in the debugger, or in a check before any run. */
export interface Scope {
  read(name: Name): Result;
  readAt(name: Name, when: { time: number } | { round: number }): Result;
  summarize(name: Name, summary: Summary): Result;
}

type Binary = Expression & { kind: 'binary' };

/** Two results of different arithmetic are equal if they agree this closely. */
const EQUAL_WITHIN = 1e-9;

const truth = (holds: boolean): Result => ({ type: 'truth', holds });

function measure(expression: Expression, scope: Scope): Measure {
  const result = evaluate(expression, scope);
  if (result.type !== 'measure') throw new ExpressionError(expression.span, 'This must be a number.');
  return result;
}

export function holds(expression: Expression, scope: Scope): boolean {
  const result = evaluate(expression, scope);
  if (result.type !== 'truth')
    throw new ExpressionError(
      expression.span,
      'This is a value, not a condition. Compare it with something, as in `timeouts == 0`.',
    );
  return result.holds;
}

/** `value` in the units of `like`, where segments, bytes and counts of segments allow it. */
function converted(value: Measure, like: Measure): Measure {
  const mss = like.mss ?? value.mss;
  if (value.segments !== 0 && like.segments === 0) {
    if (like.bytes === value.bytes + value.segments && mss)
      return { ...like, value: value.value * mss ** value.segments };
    if (like.bytes === value.bytes && like.time === value.time) return { ...value, segments: 0 };
  }
  if (!isPlain(value) || value.mss !== undefined) return value;
  if (value.value === 0 || value.value === Infinity) return { ...like, value: value.value };
  return like.style === 'window' && mss ? { ...like, value: value.value * mss } : value;
}

/** Both sides in the same units. */
function aligned(left: Expression, right: Expression, scope: Scope): [Measure, Measure] {
  const [first, second] = [measure(left, scope), measure(right, scope)];
  const b = converted(second, first);
  const a = converted(first, b);
  if (a.time === b.time && a.bytes === b.bytes && a.segments === b.segments) return [a, b];
  const [bare, other] =
    right.kind === 'amount' && isPlain(b) ? [right, a] : left.kind === 'amount' && isPlain(a) ? [left, b] : [];
  if (bare?.kind === 'amount' && bare.amount.unit === 'none' && other) {
    const unit = { 'a time': 's', 'a size': 'B', 'a rate': 'bps' }[dimensionName(other)];
    const meant = unit && `${bare.amount.value} ${unit}`;
    throw new ExpressionError(
      bare.span,
      `This needs a unit, since the other side is ${dimensionName(other)}${meant ? `: ${quote(meant)}` : ''}.`,
      'missing-unit',
      meant,
    );
  }
  throw new ExpressionError(
    right.span,
    `This is ${dimensionName(b)}, but the other side is ${dimensionName(a)}.`,
    'wrong-unit',
  );
}

function compareNumbers(operator: Comparison, a: number, b: number): boolean {
  const equal =
    a === b || (Number.isFinite(a - b) && Math.abs(a - b) <= EQUAL_WITHIN * Math.max(Math.abs(a), Math.abs(b)));
  if (operator === '==') return equal;
  if (operator === '!=') return !equal && !Number.isNaN(a - b);
  if (equal) return operator.endsWith('=');
  return operator.startsWith('<') ? a < b : a > b;
}

/** The value of one side of `==` if it is a word, such as `state`. Its faults are left for later. */
function wordSide(expression: Expression, scope: Scope): WordValue | undefined {
  if (expression.kind !== 'name' && expression.kind !== 'at') return undefined;
  try {
    const result = evaluate(expression, scope);
    return result.type === 'word' ? result : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

/** Beside a word, a bare name is one of its choices: `state == recovery`. */
function compareWords({ left, right }: Binary, scope: Scope): boolean | undefined {
  const sides = [wordSide(left, scope), wordSide(right, scope)];
  const [known, other] = sides[0] ? [sides[0], right] : [sides[1], left];
  if (known === undefined) return undefined;
  if (sides[0] && sides[1]) return sides[0].word === sides[1].word;
  const written = other.kind === 'name' && other.parts.length === 1 ? other.parts[0].text : '';
  if (known.choices.length === 0) return foldWord(known.word ?? 'none') === foldWord(written);
  const word = findName(written, known.choices);
  if (word === undefined)
    throw new ExpressionError(
      other.span,
      `This must be ${listOf(known.choices)}.`,
      'unknown-value',
      nearest(written, known.choices),
    );
  return known.word === word;
}

function binary(expression: Binary, scope: Scope): Result {
  const { operator, left, right } = expression;
  if (operator === 'and' || operator === 'or') {
    // Both sides, always: a mistake in the second must not hide behind the first.
    const sides = [holds(left, scope), holds(right, scope)];
    return truth(operator === 'and' ? sides.every(Boolean) : sides.some(Boolean));
  }
  if (operator === '*' || operator === '/') {
    const [a, b] = [measure(left, scope), measure(right, scope)];
    const sign = operator === '*' ? 1 : -1;
    const mss = a.mss ?? b.mss;
    const product: Measure = {
      type: 'measure',
      value: operator === '*' ? a.value * b.value : a.value / b.value,
      time: a.time + sign * b.time,
      bytes: a.bytes + sign * b.bytes,
      segments: a.segments + sign * b.segments,
      mss,
      style:
        (isPlain(b) && a.style === 'window') || (isPlain(a) && sign > 0 && b.style === 'window') ? 'window' : undefined,
    };
    // `cwnd / 1 segment` is a plain number.
    const mixed = product.bytes !== 0 && product.segments !== 0 && mss;
    return mixed
      ? {
          ...product,
          value: product.value * mss ** product.segments,
          bytes: product.bytes + product.segments,
          segments: 0,
        }
      : product;
  }
  const sameWord = operator === '==' || operator === '!=' ? compareWords(expression, scope) : undefined;
  if (sameWord !== undefined) return truth(sameWord === (operator === '=='));
  const [a, b] = aligned(left, right, scope);
  if (COMPARISONS.includes(operator)) return truth(compareNumbers(operator as Comparison, a.value, b.value));
  return { ...a, mss: a.mss ?? b.mss, value: operator === '+' ? a.value + b.value : a.value - b.value };
}

function within({ left, tolerance, right }: Expression & { kind: 'within' }, scope: Scope): Result {
  const [a, b] = aligned(left, right, scope);
  const given = measure(tolerance, scope);
  const isShare = given.style === 'share' || (isPlain(given) && given.value < 1);
  const margin = isShare ? Math.abs(given.value * b.value) : aligned(left, tolerance, scope)[1].value;
  return truth(compareNumbers('<=', Math.abs(a.value - b.value), margin));
}

function readAt({ name, when, inRounds }: Expression & { kind: 'at' }, scope: Scope): Result {
  const moment = measure(when, scope);
  if (inRounds && isPlain(moment)) return scope.readAt(name, { round: moment.value });
  if (!inRounds && (dimensionName(moment) === 'a time' || moment.value === 0))
    return scope.readAt(name, { time: moment.value });
  throw new ExpressionError(
    when.span,
    'Write a time or a round here, as in `cwnd at 2.5 s` or `cwnd at round 7`.',
    'wrong-unit',
  );
}

/** Throws an `ExpressionError`. */
export function evaluate(expression: Expression, scope: Scope): Result {
  switch (expression.kind) {
    case 'amount': {
      const result = measureOfAmount(expression.amount);
      if (!result) throw new ExpressionError(expression.span, '`bdp` is only for the size of a queue.', 'wrong-unit');
      return result;
    }
    case 'name':
      return isUnlimited(expression) ? measureOf(Infinity, 'count') : scope.read(expression);
    case 'negate': {
      const operand = measure(expression.operand, scope);
      return { ...operand, value: -operand.value };
    }
    case 'not':
      return truth(!holds(expression.operand, scope));
    case 'binary':
      return binary(expression, scope);
    case 'within':
      return within(expression, scope);
    case 'at':
      return readAt(expression, scope);
    case 'summary':
      return scope.summarize(expression.name, expression.summary);
  }
}

const isUnlimited = ({ parts }: Name): boolean => parts.length === 1 && foldWord(parts[0].text) === 'unlimited';
