import { Lines } from '../scenario/syntax/lines';
import type { Span } from '../scenario/model';
import { Document } from './document';
import { keyAt } from './place';
import { pathOf, type Token } from './scan';

export interface OutlineItem {
  name: string;
  /** Its value, if that is one word or number. */
  detail: string;
  kind: 'section' | 'link' | 'flow' | 'variant' | 'setting' | 'expectation';
  span: Span;
  /** With all that is under it. */
  extent: Span;
  children: OutlineItem[];
}

export function outline(text: string): OutlineItem[] {
  const top: OutlineItem[] = [];
  const items = new Map<Token | undefined, OutlineItem>();
  for (const token of Document.of(text).tokens) {
    const parent = items.get(token.parent);
    const shape = keyAt(pathOf(token.parent))?.shape;
    const isExpectation = shape?.kind === 'list' && shape.item.kind === 'expression';
    if (token.role === 'value' && parent && !isExpectation) parent.detail ||= token.text;
    // The keys inside a list's items would only repeat each other.
    if (
      token.text.trim() === '' ||
      (token.parent && !parent) ||
      (!isExpectation && (!token.hasColon || shape?.kind === 'list'))
    )
      continue;
    const kind = isExpectation ? 'expectation' : shape?.kind === 'named' ? shape.noun : 'setting';
    const item: OutlineItem = {
      name: token.text,
      detail: '',
      kind,
      span: token.span,
      extent: { start: token.span.start, end: token.extent },
      children: [],
    };
    if (parent?.kind === 'setting') parent.kind = 'section';
    items.set(token, item);
    (parent?.children ?? top).push(item);
  }
  return top;
}

/** Lines from 0. */
export function folds(text: string): { first: number; last: number }[] {
  const lines = new Lines(text);
  const all = Document.of(text).tokens.map(({ span, extent }) => ({
    first: lines.position(span.start).line,
    last: lines.position(extent).line,
  }));
  return all.filter(({ first, last }, place) => last > first && all[place - 1]?.first !== first);
}

/** Where the code lenses go: each variant's name. */
export function variantHeads(text: string): { name: string; span: Span }[] {
  const variants = outline(text).flatMap(({ children }) => children.filter(({ kind }) => kind === 'variant'));
  return variants.map(({ name, span }) => ({ name, span }));
}
