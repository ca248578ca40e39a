// A scenario's text, checked but not yet resolved: the layers from which each run is merged.
import { checkValue } from './check';
import { NOWHERE, Report, type Diagnostic } from '../diagnostic';
import { nest, treeOfOption, unplaced } from './dotted';
import type { Files } from '../files/files';
import { DEFAULT_NAMES, FORMAT_VERSION, TOP } from '../keys/top';
import { resolveName } from '../resolve/names';
import { namedIn } from '../resolve/scenario';
import { foldWord, quote } from '../syntax/spelling';
import { parseTree, type Node } from '../syntax/tree';
import { amountOf, entriesOf, merge, type Value } from './value';

export interface Source {
  tree: Node;
  /** What is wrong with the text as YAML. */
  syntaxErrors: Diagnostic[];
  root: Value;
  /** `--set` options: they win over the file and its variants. */
  overrides: Value[];
  files: Files;
}

/** The keys that belong to the file, and not to any of its runs. */
export const OF_THE_FILE = [
  'variants',
  'expect',
  'sweep',
  'title',
  'description',
  'limits',
  'plots',
  'sliders',
  'observed',
];

function readOverride(option: string, report: Report): Value | undefined {
  const own = new Report();
  const tree = treeOfOption(option, own);
  if (tree === undefined)
    return report.error(
      'syntax',
      NOWHERE,
      `--set takes KEY=VALUE, such as \`tcp.algorithm=cubic\`, not ${quote(option)}.`,
    );
  const checked = checkValue(tree, TOP, 'the file', own);
  for (const { code, message } of own.all) report.error(code, NOWHERE, `--set ${option}: ${message}`);
  return checked;
}

/** The newer format's number, if the file has one: its other keys may then mean anything. */
function newerVersion(tree: Node): Value | undefined {
  const entry = tree.kind === 'map' ? tree.entries.filter(({ key }) => foldWord(key.text) === 'version') : [];
  const version = entriesOf(checkValue({ kind: 'map', entries: entry, span: tree.span }, TOP, '', new Report())).get(
    'version',
  );
  return (amountOf(version)?.value ?? 0) > FORMAT_VERSION ? version : undefined;
}

export function readSource(text: string, set: string[], report: Report, files: Files = {}): Source {
  const tree = parseTree(text, report);
  const syntaxErrors = report.all;
  const empty: Value = { data: new Map(), node: tree };
  const newer = newerVersion(tree);
  if (newer) {
    const message = `This file is in format version ${amountOf(newer)?.value}, and this AckClock reads up to version ${FORMAT_VERSION}. Update AckClock.`;
    report.error('version', newer.node.span, message);
    return { tree, syntaxErrors, root: empty, overrides: [], files };
  }
  let root = checkValue(tree, TOP, 'a scenario', report) ?? empty;
  const overrides: Value[] = [];
  for (const override of set.flatMap((option) => readOverride(option, report) ?? [])) {
    const [name] = entriesOf(override).keys();
    if (OF_THE_FILE.includes(name)) root = merge(root, override);
    else overrides.push(override);
  }
  return { tree, syntaxErrors, root, overrides, files };
}

/** Lays a dotted setting over a run. It may change a link or a flow, but never make a new one out of a misspelling. */
export function override(run: Value, setting: Value, report: Report): Value {
  for (const noun of ['link', 'flow'] as const) {
    const names = [...namedIn(run, noun).keys()];
    for (const [name, { key }] of entriesOf(entriesOf(setting).get(`${noun}s`))) {
      if (resolveName(name, key ?? NOWHERE, names, noun, report) === undefined) return run;
    }
  }
  return merge(run, setting);
}

/** Each variant, merged over the file. */
export function runsOf({ root }: Source): Map<string, Value> {
  const variants = [...entriesOf(entriesOf(root).get('variants'))];
  if (variants.length === 0) return new Map([[DEFAULT_NAMES.variant, root]]);
  const shared = { ...root, data: new Map([...entriesOf(root)].filter(([key]) => key !== 'variants')) };
  return new Map(variants.map(([name, variant]) => [name, merge(shared, variant)]));
}

/** The file with a variant for each algorithm, in place of its own variants and all that refers to them. */
export function withAlgorithms(source: Source, algorithms: string[], report: Report): Source {
  const kept = [...entriesOf(source.root)].filter(([key]) => !['variants', 'expect', 'sweep'].includes(key));
  const variants = algorithms.flatMap(
    (name) =>
      checkValue(nest(['variants', name, 'tcp', 'algorithm'].map(unplaced), unplaced(name)), TOP, 'the file', report) ??
      [],
  );
  return { ...source, root: variants.reduce(merge, { ...source.root, data: new Map(kept) }) };
}
