// Settings named by a dotted key, as in `--set`, `sweep` and the profiles.
import { NOWHERE, type Report } from '../diagnostic';
import { parseTree, placeWithin, type Node, type Scalar } from '../syntax/tree';

export const unplaced = (text: string): Scalar => ({ kind: 'scalar', text, span: NOWHERE });

/** The parts of a dotted key. A part that holds a dot goes in quotes. */
export function splitDotted(key: Scalar): Scalar[] {
  return [...key.text.matchAll(/["“]([^"”]*)["”]|'([^']*)'|[^.]+/g)].map((match) => {
    const span = placeWithin(key, { start: match.index, end: match.index + match[0].length }) ?? key.span;
    return { kind: 'scalar', text: match[1] ?? match[2] ?? match[0].trim(), span };
  });
}

/** The tree that sets one value: `{ a: { b: value } }`. */
export function nest(path: Scalar[], value: Node): Node {
  return path.reduceRight(
    (inner, key): Node => ({ kind: 'map', entries: [{ key, value: inner }], span: key.span }),
    value,
  );
}

/** A copy of a tree that is not part of the file. */
function withoutPlaces(node: Node): Node {
  if (node.kind === 'scalar') return { ...node, span: NOWHERE };
  if (node.kind === 'list') return { ...node, span: NOWHERE, items: node.items.map(withoutPlaces) };
  const entries = node.entries.map(({ key, value }) => ({ key: unplaced(key.text), value: withoutPlaces(value) }));
  return { ...node, span: NOWHERE, entries };
}

/** The tree that a `--set` option stands for. Undefined if it is not KEY=VALUE. */
export function treeOfOption(option: string, report: Report): Node | undefined {
  const [, key, text] = /^([^=]+)=(.*)$/s.exec(option) ?? [];
  if (key === undefined) return undefined;
  const value = /^\s*[[{"']/.test(text) ? withoutPlaces(parseTree(text, report)) : unplaced(text.trim());
  return nest(splitDotted(unplaced(key)), value);
}

/** A tree as one line of YAML. */
export function writtenAs(node: Node, nested = false): string {
  if (node.kind === 'scalar') return nested && /[,:[\]{}#"']/.test(node.text) ? JSON.stringify(node.text) : node.text;
  if (node.kind === 'list') return `[${node.items.map((item) => writtenAs(item, true)).join(', ')}]`;
  return `{ ${node.entries.map(({ key, value }) => `${writtenAs(key, true)}: ${writtenAs(value, true)}`).join(', ')} }`;
}
