import type { Span } from '../model';
import { isUnitName, NUMBER_PATTERN, parseAmount, type Amount } from '../syntax/quantity';
import { DASHES, foldWord, quote } from '../syntax/spelling';
import { ExpressionError, type NamePart } from './syntax';

export type Token = { span: Span } & (
  { kind: 'amount'; amount: Amount } | { kind: 'name'; parts: NamePart[] } | { kind: 'symbol'; text: string }
);

/** Unicode classes take milliseconds to compile, which only a text with more than ASCII need pay. */
function lazily(source: string, flags: string): (text: string) => RegExp {
  const plain = source.replaceAll(WORD_CHARACTER, '\\w').replaceAll('\\p{L}', '[A-Za-z]');
  let [full, ascii]: (RegExp | undefined)[] = [];
  return (text) => (/[^ -~]/.test(text) ? (full ??= new RegExp(source, flags)) : (ascii ??= new RegExp(plain, flags)));
}

const WORD_CHARACTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const PART = String.raw`["“][^"”]*["”]|['‘][^'’]*['’]|${WORD_CHARACTER}+(?:-${WORD_CHARACTER}+)*(?:\+\+(?=\.))?`;
const NAME = lazily(String.raw`(?:${PART})(?:\.(?:${PART}))*`, 'uy');
const PARTS = lazily(PART, 'gu');
const NUMBER = new RegExp(NUMBER_PATTERN, 'uy');
const UNIT = lazily(String.raw` *(%|\p{L}+(?:/[sS](?:[eE][cC])?(?!\p{L}))?)`, 'uy');
const DOT_AND_LETTER = lazily(String.raw`\.(?![eE]\d)(?:\p{L}|["“])`, 'u');
const SYMBOL = /[=!]==|[=!<>]=|&&|\|\||[-+*/<>()=!≤≥≠×÷]/y;

const SPELLINGS: Record<string, string> = {
  '=': '==',
  '===': '==',
  '!==': '!=',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '×': '*',
  '÷': '/',
  '&&': 'and',
  '||': 'or',
  '!': 'not',
};
const KEYWORDS = ['and', 'or', 'not', 'within', 'of', 'at'];

/** Bounds the depth of the parser's and the evaluator's recursion. */
const MOST_TOKENS = 400;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function readAmount(text: string, start: number, digits: string): Token {
  const unit = matchAt(UNIT(text), text, start + digits.length);
  const hasUnit =
    unit !== null &&
    !KEYWORDS.includes(foldWord(unit[1])) &&
    (isUnitName(unit[1]) || !text.startsWith('.', UNIT(text).lastIndex));
  const span = { start, end: start + digits.length + (hasUnit ? unit[0].length : 0) };
  const amount = parseAmount(text.slice(span.start, span.end), !/bit/i.test(unit?.[1] ?? ''));
  if (!('problem' in amount)) return { kind: 'amount', amount, span };
  throw new ExpressionError(
    span,
    amount.message,
    amount.problem === 'ambiguous' ? 'ambiguous' : 'wrong-unit',
    amount.meant[0],
  );
}

function readName(written: string, start: number): Token {
  const span = { start, end: start + written.length };
  if (KEYWORDS.includes(foldWord(written))) return { kind: 'symbol', text: foldWord(written), span };
  const parts = [...written.matchAll(PARTS(written))].map(({ 0: part, index }) => ({
    text: /^["“'‘]/.test(part) ? part.slice(1, -1) : part,
    span: { start: start + index, end: start + index + part.length },
  }));
  return { kind: 'name', parts, span };
}

function readToken(text: string, start: number): Token {
  const name = matchAt(NAME(text), text, start)?.[0];
  const digits = matchAt(NUMBER, text, start)?.[0];
  // A name may begin with a digit, as in `2V.timeouts`; it then has a dot before a letter.
  const isName = name !== undefined && (digits === undefined || DOT_AND_LETTER(name).test(name));
  if (isName) return readName(name, start);
  if (digits !== undefined) return readAmount(text, start, digits);
  const symbol = matchAt(SYMBOL, text, start)?.[0];
  if (symbol !== undefined)
    return { kind: 'symbol', text: SPELLINGS[symbol] ?? symbol, span: { start, end: start + symbol.length } };
  const hint =
    text[start] === '.'
      ? 'A name must follow the dot.'
      : /["“'‘]/.test(text[start])
        ? 'This quote is never closed.'
        : `${quote(text[start])} has no meaning in an expression.`;
  throw new ExpressionError({ start, end: start + 1 }, hint);
}

export function tokenize(original: string): Token[] {
  const text = original.replace(DASHES, '-').replace(/\s/g, ' ');
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length;) {
    if (text[offset] === ' ') {
      offset++;
      continue;
    }
    const token = readToken(text, offset);
    if (tokens.push(token) > MOST_TOKENS)
      throw new ExpressionError(
        token.span,
        `An expression can have ${MOST_TOKENS} parts. Split this one into several.`,
        'limit',
      );
    offset = token.span.end;
  }
  return tokens;
}
