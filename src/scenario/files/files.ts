// The files that a scenario names. Its host reads them, so that reading a scenario needs no I/O.
import { Report } from '../diagnostic';
import { splitDotted, treeOfOption } from '../check/dotted';
import { FILE_LIMITS, fileKindAt, isAlgorithmFile, mayNameFiles, type FileKind, type NamedFile } from './content';
import { foldWord } from '../syntax/spelling';
import { parseTree, type Node } from '../syntax/tree';

export * from './content';

function collect(node: Node, keys: string[], found: Map<string, FileKind>): void {
  if (node.kind === 'list') for (const item of node.items) collect(item, keys, found);
  else if (node.kind === 'map')
    for (const { key, value } of node.entries)
      collect(value, [...keys, ...splitDotted(key).map(({ text }) => foldWord(text))], found);
  else {
    const kind = fileKindAt(keys);
    if (kind === 'algorithm' ? isAlgorithmFile(node.text) : kind && node.text !== '' && !found.has(node.text))
      found.set(node.text, kind!);
  }
}

/** Every file that a text names, in its sweep too, and that `--set` options or a list of algorithms name. */
export function filesNamedIn(text: string, options: { set?: string[]; algorithms?: string[] } = {}): NamedFile[] {
  const found = new Map<string, FileKind>();
  if (mayNameFiles(text)) collect(parseTree(text, new Report()), [], found);
  for (const option of options.set ?? []) {
    const tree = treeOfOption(option, new Report());
    if (tree) collect(tree, [], found);
  }
  for (const name of options.algorithms ?? []) if (isAlgorithmFile(name)) found.set(name, 'algorithm');
  return [...found].map(([path, kind]) => ({ path, kind, limit: FILE_LIMITS[kind] }));
}
