// The algorithms on offer, and writing a choice of them into a scenario as its variants.
import { isMap, isNode, isScalar, isSeq, parseDocument, type Node, type Pair } from 'yaml';
import { BUNDLED } from '../algorithms/catalogue';
import { isError } from '../scenario/diagnostic';
import { unplaced, writtenAs } from '../scenario/check/dotted';
import { filesNamedIn, type Files } from '../scenario/files/files';
import { ALGORITHM } from '../scenario/keys/algorithms';
import { wordsOf } from '../scenario/keys/shape';
import { readScenario } from '../scenario/read';

export interface Offer {
  name: string;
  help: string;
  source?: string;
}

/** The files that a scenario names come first. */
export const listAlgorithms = (text = ''): Offer[] => [
  ...filesNamedIn(text).flatMap(({ path, kind }) =>
    kind === 'algorithm' ? { name: path, help: 'An algorithm in a file, which this scenario names.' } : [],
  ),
  ...Object.entries(wordsOf(ALGORITHM)).map(([name, { help, source }]) => ({ name, help, source })),
];

/** Those that are written as a user's own would be. */
export const listBundled = (): Offer[] =>
  Object.entries(BUNDLED).map(([name, { about }]) => ({ name, help: about.help, source: about.source }));

type Entry = Pair<Node, Node | null>;

function entriesNamed(text: string, name: RegExp): Entry[] {
  const { contents } = parseDocument(text);
  return isMap(contents)
    ? (contents.items as Entry[]).filter(({ key }) => isScalar(key) && name.test(String(key)))
    : [];
}

/** Turns the lines from one node to another into comments, and puts some text under them. */
function commentOut(text: string, first: Node, last: Node | null, below = ''): string {
  const start = text.lastIndexOf('\n', first.range![0]) + 1;
  const end = text.indexOf('\n', text.slice(0, (last ?? first).range![1]).trimEnd().length) + 1;
  const lines = text.slice(start, end);
  const indent = /^ */.exec(lines)![0];
  return text.slice(0, start) + lines.replace(new RegExp(`^${indent}(?=.)`, 'gm'), '$&# ') + below + text.slice(end);
}

function withNewVariants(text: string, algorithms: string[]): string {
  const names = algorithms.map((name) => writtenAs(unplaced(name), true));
  const block = `variants:\n${names.map((name) => `  ${name}: { tcp: { algorithm: ${name} } }\n`).join('')}`;
  const old = entriesNamed(text, /^variants(\.|$)/i).reverse();
  if (old.length === 0) return `${text}${text.trim() === '' || text.endsWith('\n\n') ? '' : '\n'}${block}`;
  return old.reduce((rest, { key, value }, place) => commentOut(rest, key, value, place === 0 ? block : ''), text);
}

/** Sets aside the `expect` lines that no longer make sense, as those do that name a variant that has gone. */
function withoutOrphans(text: string, files?: Files): { text: string; orphans: number } {
  const errors = readScenario(text, { files }).diagnostics.filter(isError);
  const [expect] = entriesNamed(text, /^expect$/i);
  const { key, value } = expect ?? {};
  const items = (isSeq(value) ? value.items : [value]).filter(isNode);
  const orphans = items.filter(({ range }) =>
    errors.some(({ span }) => span.start >= range![0] && span.start <= range![1]),
  );
  const kept = items.filter((item) => !orphans.includes(item));
  if (orphans.length === 0) return { text, orphans: 0 };
  if (isSeq(value) && !value.flow && kept.length > 0)
    return { text: orphans.reduceRight((rest, item) => commentOut(rest, item, item), text), orphans: orphans.length };
  const list = kept.map(({ range }) => text.slice(range![0], range![1])).join(', ');
  return { text: commentOut(text, key, value, list && `expect: [${list}]\n`), orphans: orphans.length };
}

/** Nothing is deleted: what has to make way becomes a comment. `orphans` counts such `expect` lines. */
export function writeVariants(
  original: string,
  algorithms: string[],
  files?: Files,
): { text: string; orphans: number } | { mistake: string } {
  const mistakeIn = (text: string): string | undefined =>
    readScenario(text, { files }).diagnostics.find(isError)?.message;
  const plain = original.replaceAll('\r\n', '\n').replace(/(?<=[^\n])$/, '\n');
  const { text, orphans } = withoutOrphans(withNewVariants(plain, algorithms), files);
  const mistake = mistakeIn(original) ?? mistakeIn(text);
  if (mistake !== undefined) return { mistake };
  return { text: original.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text, orphans };
}
