// Edits that write settings into a scenario's text, in the style of the map that receives them.
import type { Edit, Fix } from '../diagnostic';
import { unplaced, writtenAs } from '../check/dotted';
import type { Span } from '../model';
import { findName } from '../syntax/spelling';
import type { MapNode } from '../syntax/tree';
import { entriesOf, type Value } from '../check/value';

/** A scenario's text, and what it says before any variant is merged. */
export interface Written {
  text: string;
  root: Value;
}

/** Keys, with their values as they are to be written. */
export interface Settings {
  [key: string]: string | Settings;
}

export const under = (path: string[], settings: Settings): Settings =>
  path.reduceRight((inner, key) => ({ [key]: inner }), settings);

const keyText = (key: string): string => writtenAs(unplaced(key), true);

const pairsOf = (settings: Settings): string[] =>
  Object.entries(settings).map(([key, value]) => `${keyText(key)}: ${inline(value)}`);

export const inline = (value: string | Settings): string =>
  typeof value === 'string' ? value : `{ ${pairsOf(value).join(', ')} }`;

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !'\r\n\ufeff'.includes(text[offset - 1])) offset--;
  return offset;
}

export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !'\r\n'.includes(text[offset])) offset++;
  return offset;
}

export const columnOf = (text: string, offset: number): number => offset - lineStart(text, offset);

/** The span of a map without braces runs on over the line break after it. */
export const trimmed = (text: string, { start, end }: Span): Span => ({
  start,
  end: start + text.slice(start, end).trimEnd().length,
});

function addToMap(text: string, map: MapNode, settings: Settings): Edit {
  const { start, end } = trimmed(text, map.span);
  const pairs = pairsOf(settings);
  if (!map.inline) {
    const lead = (/\r\n?|\n/.exec(text)?.[0] ?? '\n') + ' '.repeat(columnOf(text, start));
    return insert(lineEnd(text, end), pairs.map((pair) => lead + pair).join(''));
  }
  const inside = text.slice(start + 1, end - 1).trimEnd();
  if (inside === '') return { start, end, text: inline(settings) };
  // What follows a comment would be part of it.
  if (inside.includes('#')) return insert(start + 1, ` ${pairs.join(', ')},`);
  return insert(start + 1 + inside.length, `${inside.endsWith(',') ? '' : ','} ${pairs.join(', ')}`);
}

/** What stands after a key that has no value: a colon or not, and perhaps a word for nothing. */
const NO_VALUE = /^(?: *:(?: *(?:~|null))?)?(?= *(?:[,}#\r\n]|$))/i;

function add(text: string, { node, key, whole }: Value, settings: Settings): Edit | undefined {
  if (node.span.start < 0) return undefined;
  if (node.kind === 'map') return addToMap(text, node, settings);
  // A choice that is a bare word needs the long form to take a parameter.
  if (whole && node.kind === 'scalar')
    return { ...trimmed(text, node.span), text: inline({ type: node.text, ...settings }) };
  const blank = key && NO_VALUE.exec(text.slice(key.end, lineEnd(text, key.end)));
  return blank ? { start: key.end, end: key.end + blank[0].length, text: `: ${inline(settings)}` } : undefined;
}

/** Lays settings over a map: what is written there is replaced, and the rest added. A gap is an edit that has no place. */
export function editsFor(text: string, map: Value, settings: Settings): (Edit | undefined)[] {
  const entries = entriesOf(map);
  const missing: Settings = {};
  const edits = Object.entries(settings).flatMap(([key, value]) => {
    const old = entries.get(entries.has(key) ? key : (findName(key, entries.keys()) ?? key));
    if (old && typeof value === 'string') return { ...trimmed(text, old.node.span), text: value };
    if (old) return editsFor(text, old, value as Settings);
    missing[key] = value;
    return [];
  });
  return Object.keys(missing).length > 0 ? [...edits, add(text, map, missing)] : edits;
}

/** A fix is offered whole or not at all. */
export const fixOf = (title: string, edits: (Edit | undefined)[]): Fix | undefined =>
  edits.every((edit) => edit !== undefined) ? { title, edits } : undefined;

/** A variant as it is written, if the run has one. */
export const variantIn = (root: Value, name: string): Value | undefined =>
  entriesOf(entriesOf(root).get('variants')).get(name);
