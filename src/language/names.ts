// Where links, flows and variants are named: for completion, go to definition, references and rename.
import type { Edit } from '../scenario/diagnostic';
import { splitDotted } from '../scenario/check/dotted';
import { writtenName } from '../scenario/expression/reference';
import { ExpressionError, type NamePart } from '../scenario/expression/syntax';
import { tokenize } from '../scenario/expression/tokens';
import { alternatives } from '../scenario/keys/shape';
import { DEFAULT_NAMES } from '../scenario/keys/top';
import type { Span } from '../scenario/model';
import { findName, foldWord, nameFinder, quote } from '../scenario/syntax/spelling';
import { Document } from './document';
import { keyAt } from './place';
import { pathOf, textStart, touches, type Token } from './scan';

export type Noun = 'link' | 'flow' | 'variant';

export interface Mention {
  noun: Noun;
  /** As it is defined. */
  name: string;
  span: Span;
  use: 'key' | 'item' | 'dotted' | 'expression';
  token: Token;
  /** The number of a copy, which follows the name: the 2 of `a2`. */
  suffix?: string;
}

export const takesKind = (token: Token, kind: string): boolean =>
  alternatives(keyAt(pathOf(token.parent))?.shape ?? { kind: 'text' }).some((shape) => shape.kind === kind);

function nounOf(token: Token): Noun | undefined {
  const shape = token.role === 'key' && token.parent ? keyAt(pathOf(token.parent))?.shape : undefined;
  return shape?.kind === 'named' ? shape.noun : undefined;
}

/** The names that a file defines, or the default one of a kind that it has none of. */
export function definedNames(tokens: Token[]): Record<Noun, string[]> {
  const names = { link: new Set<string>(), flow: new Set<string>(), variant: new Set<string>() };
  for (const token of tokens) {
    const noun = token.hasColon ? nounOf(token) : undefined;
    // A variant may spell a link or a flow in another case.
    if (noun && (pathOf(token).length === 2 || findName(token.text, names[noun]) === undefined))
      names[noun].add(token.text);
  }
  const listed = (noun: Noun): string[] =>
    names[noun].size > 0 ? [...names[noun]] : noun === 'variant' ? [] : [DEFAULT_NAMES[noun]];
  return { link: listed('link'), flow: listed('flow'), variant: listed('variant') };
}

function dottedNames(token: Token): NamePart[][] {
  try {
    const shift = ({ text, span }: NamePart): NamePart => ({
      text,
      span: { start: textStart(token) + span.start, end: textStart(token) + span.end },
    });
    return tokenize(token.text).flatMap((each) => (each.kind === 'name' ? [each.parts.map(shift)] : []));
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

function mentionsIn({ tokens }: Document): Mention[] {
  const names = definedNames(tokens);
  const find = { link: nameFinder(names.link), flow: nameFinder(names.flow), variant: nameFinder(names.variant) };
  return tokens.flatMap((token) => {
    const mention = (nouns: Noun[], { text, span }: NamePart, use: Mention['use']): Mention[] => {
      const [, stem, suffix] = use === 'expression' ? (/^(.*\D)(\d+)$/.exec(text) ?? []) : [];
      const spelled = nouns.flatMap((noun): Mention[] => {
        const name = find[noun](text);
        if (name !== undefined) return [{ noun, name, span, use, token }];
        return noun === 'flow' && names.flow.includes(stem) ? [{ noun, name: stem, span, use, token, suffix }] : [];
      });
      return [spelled.find(({ name }) => name === text) ?? spelled[0]].filter(Boolean);
    };
    const noun = nounOf(token);
    if (noun) return mention([noun], token, 'key');
    if (token.role === 'key') {
      const [section, name] = takesKind(token, 'sweep')
        ? splitDotted({ kind: 'scalar', text: token.text, span: token.span, quoted: token.quote !== '' })
        : [];
      return name
        ? mention(
            (['link', 'flow'] as const).filter((each) => foldWord(section.text) === `${each}s`),
            name,
            'dotted',
          )
        : [];
    }
    if (takesKind(token, 'link-name')) {
      const items = token.quote
        ? [token]
        : [...token.text.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].map(({ 0: text, index }) => ({
            text,
            span: { start: token.span.start + index, end: token.span.start + index + text.length },
          }));
      return items.flatMap((item) => mention(['link'], item, 'item'));
    }
    if (!takesKind(token, 'expression')) return [];
    return dottedNames(token).flatMap((parts) =>
      parts
        .slice(0, -1)
        .flatMap((part, place) =>
          mention(
            parts.length === 2 ? ['flow', 'link', 'variant'] : place === 0 ? ['variant'] : ['flow', 'link'],
            part,
            'expression',
          ),
        ),
    );
  });
}

/** Every mention of the name at an offset, and that one itself. */
function mentionsLike(text: string, offset: number): { here?: Mention; all: Mention[] } {
  const mentions = mentionsIn(Document.of(text));
  const here = mentions.find(({ span }) => touches(span, offset));
  return { here, all: mentions.filter(({ noun, name }) => noun === here?.noun && name === here.name) };
}

/** The top-level definition if there is one; else the first in a variant. */
const definitionAmong = (mentions: Mention[]): Mention | undefined =>
  mentions.filter(({ use }) => use === 'key').sort((a, b) => pathOf(a.token).length - pathOf(b.token).length)[0];

export const definition = (text: string, offset: number): Span | undefined =>
  definitionAmong(mentionsLike(text, offset).all)?.span;

export const references = (text: string, offset: number): Span[] =>
  mentionsLike(text, offset).all.map(({ span }) => span);

/** The name to offer for editing, or why there is none. */
export function prepareRename(text: string, offset: number): { span: Span; name: string } | { refusal: string } {
  const { here, all } = mentionsLike(text, offset);
  if (!here) return { refusal: 'Links, flows and variants can be renamed.' };
  if (!definitionAmong(all))
    return { refusal: `${quote(here.name)} is the default ${here.noun}. Define it under \`${here.noun}s\` first.` };
  return { span: here.span, name: here.name };
}

function spelledFor({ use, token, suffix = '' }: Mention, name: string): string {
  const needsQuotes =
    use === 'expression' ? writtenName(name + suffix) !== name + suffix : use === 'dotted' && name.includes('.');
  if (needsQuotes) return token.quote === '"' ? `'${name}${suffix}'` : `"${name}${suffix}"`;
  return name + suffix;
}

export function rename(text: string, offset: number, wanted: string): { edits: Edit[] } | { refusal: string } {
  const prepared = prepareRename(text, offset);
  if ('refusal' in prepared) return prepared;
  const { here, all } = mentionsLike(text, offset);
  const name = wanted.trim();
  if (!/^[\p{L}\p{N}_][^:,#[\]{}"'“”‘’\\\p{Cc}]*$/u.test(name) || /^null$/i.test(name)) {
    return {
      refusal: 'Start the name with a letter or a digit, and leave out colons, commas, brackets, quotes and #.',
    };
  }
  // In an expression, a flow, a link and a variant of one name could not be told apart.
  const taken = Object.entries(definedNames(Document.of(text).tokens)).find(
    ([noun, names]) => names.includes(name) && !(noun === here!.noun && name === here!.name),
  );
  if (taken) return { refusal: `There is a ${taken[0]} named ${quote(name)} already.` };
  return { edits: all.map((mention) => ({ ...mention.span, text: spelledFor(mention, name) })) };
}
