import { SUMMARIES } from '../scenario/expression/parse';
import { writtenName } from '../scenario/expression/reference';
import {
  FLOW_METRICS,
  LINK_METRICS,
  RUN_METRICS,
  STATES,
  VARIABLES,
  type Term,
} from '../scenario/expression/vocabulary';
import type { Span } from '../scenario/model';
import { UNIT_NAMES } from '../scenario/syntax/quantity';
import { findName } from '../scenario/syntax/spelling';
import type { Noun } from './names';
import { dottedParts } from './place';
import { escaped, type Suggestion } from './suggestion';

const NAME_SO_FAR = /((?:(?:["“][^"”]*["”]|[\p{L}\p{M}\p{N}_-]+)\.)*)([\p{L}\p{M}\p{N}_-]*)$/u;

/** `before` is the expression up to the cursor; `rest` is the length of the word that goes on after it. */
export function completeExpression(
  before: string,
  cursor: number,
  rest: number,
  names: Record<Noun, string[]>,
): Suggestion[] {
  const [whole, qualifiers, word] = NAME_SO_FAR.exec(before.slice(-200))!;
  const earlier = before.slice(0, before.length - whole.length).trimEnd();
  const unitSoFar = /^\d+(\p{L}*)$/u.exec(word)?.[1];
  const span: Span = { start: cursor - (unitSoFar ?? word).length, end: cursor + rest };
  const offer = (kind: Suggestion['kind'], labels: string[]): Suggestion[] =>
    labels.map((label) => ({ label, kind, span }));
  const terms = (...tables: Record<string, Term>[]): Suggestion[] =>
    Object.entries(Object.assign({}, ...tables.toReversed()) as Record<string, Term>).map(([label, { help }]) => ({
      label,
      kind: 'metric',
      span,
      documentation: help,
    }));
  const owners = (...nouns: Noun[]): Suggestion[] =>
    nouns.flatMap((noun) =>
      names[noun].map((name): Suggestion => ({
        label: name,
        kind: 'name',
        span,
        detail: noun,
        snippet: `${escaped(writtenName(name))}.`,
        continues: true,
      })),
    );
  const units = offer(
    'unit',
    Object.entries(UNIT_NAMES).flatMap(([unit, labels]) => (unit === 'bdp' ? [] : labels)),
  );
  const joiners = offer('keyword', ['and', 'or', 'within', 'of', 'at']);

  if (unitSoFar !== undefined || (qualifiers === '' && /\d$/.test(earlier))) return [...units, ...joiners];
  const last = dottedParts(qualifiers).at(-1);
  if (last === undefined) {
    if (/\bstate\b[^<>]*[=!]=$/i.test(earlier)) return offer('value', STATES);
    if (/\bat$/i.test(earlier)) return offer('keyword', ['round']);
    if (/[\p{L})%]$/u.test(earlier) && !/\b(and|or|not|of|within)$/i.test(earlier)) return joiners;
    const summaries = SUMMARIES.map((label): Suggestion => ({
      label,
      kind: 'keyword',
      span,
      snippet: `${label}($0)`,
      continues: true,
    }));
    if (/\b(max|min|mean)\($/i.test(earlier)) return [...terms(VARIABLES), ...owners('variant', 'flow')];
    return [
      ...terms(FLOW_METRICS, LINK_METRICS, RUN_METRICS, VARIABLES),
      ...owners('variant', 'flow', 'link'),
      ...summaries,
      ...offer('keyword', ['not']),
    ];
  }
  if (findName(last, names.link) !== undefined) return terms(LINK_METRICS);
  const isVariant =
    dottedParts(qualifiers).length === 1 && !names.flow.includes(last) && findName(last, names.variant) !== undefined;
  return isVariant
    ? [...terms(FLOW_METRICS, LINK_METRICS, RUN_METRICS, VARIABLES), ...owners('flow', 'link')]
    : terms(FLOW_METRICS, VARIABLES);
}
