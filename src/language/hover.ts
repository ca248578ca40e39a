import { BUNDLED } from '../algorithms/catalogue';
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS, VARIABLES, type Term } from '../scenario/expression/vocabulary';
import { isAlgorithmFile, type Files } from '../scenario/files/files';
import { PROFILES } from '../scenario/keys/profiles';
import { keysOf, lookUp, wordsOf, type Key } from '../scenario/keys/shape';
import { TOP } from '../scenario/keys/top';
import type { Span } from '../scenario/model';
import { parameterKeysOf } from '../scenario/resolve/parameters';
import { findName, foldWord } from '../scenario/syntax/spelling';
import { describeKey, describeWord, literal, markdownTable } from './describe';
import { Document } from './document';
import { flowsOverriding, inEffect } from './in-effect';
import { takesKind } from './names';
import { parametersFor } from './parameters';
import { fileKindOf } from './paths';
import { keyAt } from './place';
import { pathOf, textStart, touches, type Token } from './scan';

export interface Hover {
  span: Span;
  markdown: string;
  /** The bundled algorithm that it is about, of which a user can have a copy. */
  copyable?: string;
}

const TERMS: Record<string, Term> = { ...VARIABLES, ...RUN_METRICS, ...LINK_METRICS, ...FLOW_METRICS };
const MOST_ROWS = 12;

const table = (heading: string[], rows: string[][]): string =>
  markdownTable(
    heading,
    rows.map((row) => row.map(literal)),
  );

/** One value if every run has it; else each run's. */
function valuesInEffect(document: Document, path: string[]): string {
  const { variant, rest } = document.split(path);
  const runs = variant ? [variant] : document.variants;
  const rows = runs.flatMap((run) => {
    const paths = [rest, ...flowsOverriding(run.written, rest).map((flow) => ['flows', flow, ...rest])];
    return paths.flatMap((each) => {
      const value = inEffect(document.base.written, run, each, document.files);
      const label = [...(runs.length > 1 ? [run.name] : []), ...(each === rest ? [] : [`flow ${each[1]}`])].join(', ');
      return value ? [[label || 'other flows', value.text, value.origin]] : [];
    });
  });
  if (rows.length === 0) return '';
  const [[, text, origin]] = rows;
  if (rows.every((row) => row[1] === text && row[2] === origin))
    return `In effect: **${literal(text)}** (${literal(origin)})`;
  return (
    table(['In effect for', 'value', 'from'], rows.slice(0, MOST_ROWS)) +
    (rows.length > MOST_ROWS ? `\n\nand ${rows.length - MOST_ROWS} more` : '')
  );
}

/** For a map: each of its keys, also those that are not written. */
function settingsInEffect(document: Document, path: string[], key: Key): string {
  const { variant, rest } = document.split(path);
  const run = variant ?? { name: '', written: document.base.written };
  const rows = Object.entries(keysOf(key.shape)).flatMap(([name, { shape }]) => {
    const value =
      shape.kind === 'map' || rest.length === 0 ? undefined : inEffect(document.base.written, run, [...rest, name]);
    return value ? [[name, value.text, value.origin]] : [];
  });
  rows.sort((a, b) => Number(a[2] === 'default') - Number(b[2] === 'default'));
  return rows.length === 0 ? '' : table(['setting', 'in effect', 'from'], rows);
}

function aboutKey(document: Document, token: Token): string | undefined {
  const path = pathOf(token);
  const key = keyAt(path, TOP, parametersFor(token, document.tokens, document.files));
  if (!key) return undefined;
  const isSetting = foldWord(path[0]) !== 'sweep' && !['named', 'text', 'list', 'sweep'].includes(key.shape.kind);
  const effect = !isSetting
    ? ''
    : key.shape.kind === 'map'
      ? settingsInEffect(document, path, key)
      : valuesInEffect(document, path);
  const [help, ...facts] = describeKey(key).split('\n\n');
  return [`**${literal(token.text)}**: ${help}`, effect, ...facts].filter(Boolean).join('\n\n');
}

function aboutWord(token: Token): string | undefined {
  const name = foldWord(token.text);
  const shape = keyAt(pathOf(token.parent))?.shape;
  const word = shape && lookUp(wordsOf(shape), name);
  if (!word) return undefined;
  const profile = foldWord(token.parent!.text) === 'profile' ? Object.entries(lookUp(PROFILES, name) ?? {}) : [];
  return [
    `**${literal(name)}**: ${describeWord(word)}`,
    ...(profile.length > 0 ? [table(['sets', 'to'], profile)] : []),
  ].join('\n\n');
}

/** What a scenario can set in an algorithm's file. */
function aboutAlgorithmFile({ files }: Document, token: Token): string | undefined {
  if (!isAlgorithmFile(token.text) || fileKindOf(token) !== 'algorithm') return undefined;
  const keys = Object.entries(parameterKeysOf(token.text, files));
  const parameters = Object.fromEntries(keys.map(([name, key]) => [name, key.default!]));
  return `**${literal(token.text)}**: ${describeWord({ help: 'An algorithm in a file.', parameters })}`;
}

function aboutTerm(token: Token, offset: number): Hover | undefined {
  for (const { 0: word, index } of token.text.matchAll(/[\p{L}_-]+/gu)) {
    const span = { start: textStart(token) + index, end: textStart(token) + index + word.length };
    const term = touches(span, offset) ? findName(word, Object.keys(TERMS)) : undefined;
    if (term) return { span, markdown: `**${literal(term)}**: ${TERMS[term].help}` };
  }
  return undefined;
}

export function hover(text: string, offset: number, files?: Files): Hover | undefined {
  const document = Document.of(text, files);
  const token = document.tokens.find(({ span }) => touches(span, offset));
  if (!token) return undefined;
  if (token.role !== 'key' && takesKind(token, 'expression')) return aboutTerm(token, offset);
  const markdown =
    token.role === 'key'
      ? aboutKey(document, token)
      : (aboutWord(token) ??
        aboutAlgorithmFile(document, token) ??
        (token.role === 'value' && token.parent ? aboutKey(document, token.parent) : undefined));
  if (markdown === undefined) return undefined;
  const name = foldWord(token.text);
  const isCopyable = fileKindOf(token) === 'algorithm' && lookUp(BUNDLED, name);
  return { span: token.span, markdown, ...(isCopyable && { copyable: name }) };
}
