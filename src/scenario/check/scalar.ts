// Gives a meaning to one piece of text, or says what is wrong with it.
import { formatNumber, formatRate, formatShare, formatTime } from '../../units/format';
import { replaceWith, type Report } from '../diagnostic';
import { describeShape, lookUp, type AmountShape, type Shape, type Word } from '../keys/shape';
import { TOP } from '../keys/top';
import type { NumberRange } from '../model';
import { parseAmount, UNIT_NAMES, type Amount, type Unit } from '../syntax/quantity';
import { DASHES, foldWord, listOf, nearest, quote, squash } from '../syntax/spelling';
import type { Scalar } from '../syntax/tree';

/** The value being checked: the key that it belongs to, and all that the key takes. */
export interface Subject {
  name: string;
  shape: Shape;
  report: Report;
}

export const takes = ({ name, shape }: Subject): string =>
  `${shape === TOP ? 'a scenario' : quote(name)} takes ${describeShape(shape)}.`;

const UNIT_NOUNS: Record<Unit, string> = {
  time: 'a time',
  bytes: 'a size in bytes',
  segments: 'a number of segments',
  bdp: 'a queue size',
  rate: 'a rate',
  share: 'a share',
  factor: 'a factor',
  none: 'a plain number',
};

function showBound(bound: number, unit: Unit): string {
  if (unit === 'time') return formatTime(bound);
  if (unit === 'rate') return formatRate(bound);
  return unit === 'share' ? formatShare(bound) : formatNumber(bound) + (unit === 'bytes' ? ' B' : '');
}

function rangeProblem({ value, unit }: Amount, { min, max, above, whole }: AmountShape): string | undefined {
  if (value < min || (above && value === min)) return `${above ? 'more than' : 'at least'} ${showBound(min, unit)}`;
  if (!(value <= max)) return `at most ${showBound(max, unit)}`;
  return whole && !Number.isInteger(value) ? 'a whole number' : undefined;
}

/** The units that a slip most likely meant: `10 Mb` for a rate, or `20 mS`. */
function repairUnit(text: string, shape: AmountShape): string | undefined {
  const [, number, unit] = /^(.*\d)\s*(\D+)$/.exec(text) ?? [];
  if (unit === undefined) return undefined;
  const names = shape.units.flatMap((kind) => UNIT_NAMES[kind] ?? []);
  const meant =
    shape.units[0] === 'rate' && /^[kmg](b|bit)?$/i.test(unit)
      ? names.find((name) => squash(name) === `${squash(unit)[0]}bps`)
      : nearest(unit, names);
  return meant && `${number} ${meant}`;
}

function fits(text: string | undefined, shape: AmountShape): text is string {
  const amount = text === undefined ? undefined : parseAmount(text);
  if (!amount || 'problem' in amount) return false;
  const unit = amount.unit === 'none' ? shape.bare : amount.unit;
  return unit !== undefined && shape.units.includes(unit) && !rangeProblem(amount, shape);
}

/** Much of Europe writes ten thousand as `10.000`, and nobody gives a count or a number of bytes to three decimals. */
const THOUSANDS_POINT = /(?<![\d.])([1-9]\d{0,2})\.(\d{3})(?![\d.e])/i;

function reportThousandsPoint({ text, span }: Scalar, report: Report): undefined {
  const meant = text.replace(THOUSANDS_POINT, '$1$2');
  const message = `The point in ${quote(text)} could separate thousands or decimals. Write ${quote(meant)}, or leave out the decimals.`;
  return report.error('ambiguous', span, message, replaceWith(span, meant));
}

export function checkAmount(node: Scalar, shape: AmountShape, subject: Subject): Amount | undefined {
  const { text, span } = node;
  const { report, name } = subject;
  const fixTo = (...texts: (string | undefined)[]): ReturnType<typeof replaceWith> | undefined => {
    const usable = texts.find((candidate) => fits(candidate, shape));
    return usable === undefined ? undefined : replaceWith(span, usable);
  };
  const amount = parseAmount(text, shape.units.includes('bytes'));
  if ('problem' in amount) {
    if (amount.problem === 'ambiguous')
      return report.error('ambiguous', span, amount.message, fixTo(...amount.meant, repairUnit(text, shape)));
    const code = amount.problem === 'unknown-unit' ? 'wrong-unit' : 'unknown-value';
    return report.error(
      code,
      span,
      `${amount.message} ${takes(subject)}`,
      fixTo(repairUnit(text, shape), ...amount.meant),
    );
  }
  const unit = amount.unit === 'none' ? (shape.bare ?? (amount.value === 0 ? shape.units[0] : undefined)) : amount.unit;
  if (unit === undefined) {
    const exampleUnit = shape.example.split(' ')[1];
    const guess = shape.units[0] === 'factor' ? `x${text}` : `${text} ${exampleUnit}`;
    const units = listOf(shape.units.flatMap((kind) => UNIT_NAMES[kind]?.slice(0, 3) ?? ['x']));
    return report.error(
      'missing-unit',
      span,
      `${quote(name)} needs a unit, such as ${units}: ${quote(guess)}.`,
      fixTo(guess),
    );
  }
  if (!shape.units.includes(unit)) {
    const number = /^[\d.]+/.exec(text)?.[0];
    const fix = fixTo(repairUnit(text, shape), shape.bare === 'none' ? number : undefined);
    return report.error('wrong-unit', span, `${quote(text)} is ${UNIT_NOUNS[unit]}, but ${takes(subject)}`, fix);
  }
  const isCounted =
    unit === 'bytes' ? amount.value < 1000 : (shape.whole || unit === 'segments') && Number.isInteger(amount.value);
  if (isCounted && THOUSANDS_POINT.test(text)) return reportThousandsPoint(node, report);
  const problem = rangeProblem({ value: amount.value, unit }, shape);
  if (problem === undefined) return { value: amount.value, unit };
  const percent = unit === 'share' && amount.unit === 'none' ? `${text}%` : undefined;
  const hint = fits(percent, shape) ? ` A bare number is a fraction: for a percentage write ${quote(percent)}.` : '';
  return report.error(
    'out-of-range',
    span,
    `${quote(name)} must be ${problem}, not ${quote(text)}.${hint}`,
    fixTo(percent),
  );
}

const FLAGS: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };

export function checkFlag({ text, span }: Scalar, subject: Subject): boolean | undefined {
  const flag = lookUp(FLAGS, foldWord(text));
  if (flag !== undefined) return flag;
  const guess =
    lookUp({ 1: 'true', 0: 'false', enabled: 'true', disabled: 'false' }, foldWord(text)) ??
    nearest(text, ['true', 'false']);
  return subject.report.error(
    'unknown-value',
    span,
    `${quote(text)} is not known here: ${takes(subject)}`,
    guess ? replaceWith(span, guess) : undefined,
  );
}

export const matchWord = (text: string, words: Record<string, Word>): string | undefined => {
  const folded = foldWord(text).replace(/ *\+ */g, '+');
  return Object.hasOwn(words, folded) ? folded : undefined;
};

/** The entry that another tool's name or a misspelling leads to. */
export function suggest(
  text: string,
  table: Record<string, { aliases?: string[] }>,
  exactly = false,
): string | undefined {
  const typed = squash(text);
  const spellings = [typed, typed.replace(/^(ns3::)?(agent\/)?tcp\/?/, '').replace(/queuedisc$/, '')];
  const names = Object.keys(table);
  const known = names.find((name) =>
    [name, ...(table[name].aliases ?? [])].some((alias) => spellings.includes(squash(alias))),
  );
  return known ?? (exactly ? undefined : nearest(spellings[1], names));
}

export function checkWord({ text, span }: Scalar, words: Record<string, Word>, subject: Subject): string | undefined {
  const word = matchWord(text, words);
  if (word !== undefined) return word;
  const guess = suggest(text, words);
  const message = `${quote(text)} is not known here.${guess ? ` Did you mean ${quote(guess)}?` : ''} ${takes(subject)}`;
  return subject.report.error('unknown-value', span, message, guess ? replaceWith(span, guess) : undefined);
}

const HIGHEST_NUMBER = 2e9;

export function checkRange(node: Scalar, subject: Subject): NumberRange | undefined {
  const { text, span } = node;
  if (THOUSANDS_POINT.test(text)) return reportThousandsPoint(node, subject.report);
  // YAML joins an item that is indented too far to the one above, and `14 - 20` would pass for a range.
  if (text.includes(' - ') && !node.quoted && span.end - span.start > text.length)
    return subject.report.error('syntax', span, 'These items are not lined up. Put their dashes under one another.');
  const ends = text.replace(DASHES, '-').split(/(?<=\d) *(?:-|\.\.|to) *(?=\d)/);
  const numbers = ends
    .map((end) => parseAmount(end))
    .map((end) => ('problem' in end || end.unit !== 'none' ? NaN : end.value));
  if (ends.length > 2 || !numbers.every(Number.isInteger)) {
    return subject.report.error(
      'unknown-value',
      span,
      `${quote(text)} is not a whole number or a range. ${takes(subject)}`,
    );
  }
  // Here `5 200` is as likely two segments as one. `10 000` can only be one.
  if (/\d [1-9]/.test(text)) {
    return subject.report.error(
      'ambiguous',
      span,
      `${quote(text)} could be one number or several. Put commas between numbers, and no space inside one.`,
    );
  }
  const [first, last = first] = numbers;
  if (first < 1 || last > HIGHEST_NUMBER) {
    return subject.report.error(
      'out-of-range',
      span,
      `Numbers in ${quote(subject.name)} count from 1, and go up to ${formatNumber(HIGHEST_NUMBER)}.`,
    );
  }
  if (first <= last) return { first, last };
  const fix = last >= 1 && first <= HIGHEST_NUMBER ? replaceWith(span, `${last}-${first}`) : undefined;
  return subject.report.error(
    'out-of-range',
    span,
    `The range ${quote(text)} runs backwards. Write ${quote(`${last}-${first}`)}.`,
    fix,
  );
}
