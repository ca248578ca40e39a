// What YAML's own colouring takes for plain strings: quantities and expressions.
import { SUMMARIES } from '../scenario/expression/parse';
import { ExpressionError } from '../scenario/expression/syntax';
import { tokenize } from '../scenario/expression/tokens';
import type { Span } from '../scenario/model';
import { parseAmount } from '../scenario/syntax/quantity';
import { foldWord } from '../scenario/syntax/spelling';
import { Document } from './document';
import { takesKind } from './names';
import { textStart } from './scan';

export interface Highlight {
  span: Span;
  /** `type` is the name of a variant, a flow or a link. */
  kind: 'number' | 'unit' | 'variable' | 'type' | 'function' | 'keyword' | 'operator';
}

const PROSE = ['title', 'description'];

function ofAmount(text: string, span: Span): Highlight[] {
  const unit = /(?:%|\p{L}[\p{L}/]*)$/u.exec(text.slice(span.start, span.end));
  if (!unit) return [{ span, kind: 'number' }];
  const middle = span.start + unit.index;
  return [
    { span: { start: span.start, end: middle }, kind: 'number' },
    { span: { start: middle, end: span.end }, kind: 'unit' },
  ];
}

function ofExpression(text: string): Highlight[] {
  try {
    return tokenize(text).flatMap((token): Highlight[] => {
      const { span } = token;
      if (token.kind === 'amount') return ofAmount(text, span);
      if (token.kind === 'symbol') return [{ span, kind: /[a-z]/.test(token.text) ? 'keyword' : 'operator' }];
      return token.parts.map((part, place) => ({
        span: part.span,
        kind:
          place < token.parts.length - 1 ? 'type' : SUMMARIES.includes(foldWord(part.text)) ? 'function' : 'variable',
      }));
    });
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

export function highlights(text: string): Highlight[] {
  return Document.of(text).tokens.flatMap((token) => {
    if (token.role === 'key') return [];
    const found = takesKind(token, 'expression')
      ? ofExpression(token.text)
      : 'unit' in parseAmount(token.text) &&
          !PROSE.includes(foldWord(token.parent?.text ?? '')) &&
          !takesKind(token, 'link-name')
        ? ofAmount(token.text, { start: 0, end: token.text.length })
        : [];
    const start = textStart(token);
    return found.map(({ span, kind }) => ({ kind, span: { start: start + span.start, end: start + span.end } }));
  });
}
