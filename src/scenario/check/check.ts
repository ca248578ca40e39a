// Holds a tree against the table of keys, and gives typed values. What is wrong is reported and left out.
import { BUNDLED } from '../../algorithms/catalogue';
import { reportUnknownKey } from './key';
import { checkAmount, checkFlag, checkRange, checkWord, matchWord, takes, type Subject } from './scalar';
import { replaceWith, Report } from '../diagnostic';
import { writtenAs } from './dotted';
import { isFieldPlot } from '../resolve/field-plots';
import { isAlgorithmFile } from '../files/files';
import { alternatives, lookUp, wordsOf, type Keys, type Shape } from '../keys/shape';
import { parseAmount } from '../syntax/quantity';
import { foldWord, quote } from '../syntax/spelling';
import { isEmpty, placeWithin, type Entry, type ListNode, type MapNode, type Node, type Scalar } from '../syntax/tree';
import type { Data, Value } from './value';

const isCollection = (shape: Shape): boolean => ['map', 'named', 'list', 'sweep'].includes(shape.kind);

export function checkValue(node: Node, shape: Shape, name: string, report: Report): Value | undefined {
  const data = checkData(node, shape, { name, shape, report });
  return data === undefined ? undefined : { data, node, whole: shape.kind === 'choice' && node.kind === 'scalar' };
}

function checkData(node: Node, shape: Shape, subject: Subject): Data | undefined {
  if (shape.kind === 'either') return checkData(node, pickOption(node, shape.options), subject);
  if (shape.kind === 'list') return checkList(node, shape.item, subject);
  if (node.kind === 'map' && shape.kind === 'choice' && shape.takesFile)
    return checkAlgorithm(node, shape.keys, subject);
  if (node.kind === 'map' && 'keys' in shape) return checkMap(node, shape.keys, subject);
  if (node.kind === 'map' && shape.kind === 'named') return checkNamed(node, shape.item, shape.noun, subject.report);
  // The values of a sweep take the shape of the key that they are for, and are checked when that is known.
  if (node.kind === 'map' && shape.kind === 'sweep') return true;
  if (isEmpty(node) && isCollection(shape)) return new Map<string, Value>();
  if (node.kind !== 'scalar' || isCollection(shape)) return reportWrongShape(node, subject);
  return checkScalar(node, shape, subject);
}

function checkScalar(node: Scalar, shape: Shape, subject: Subject): Data | undefined {
  if (shape.kind === 'text') return node.text;
  if (shape.kind === 'link-name' && node.spelled) return node.spelled;
  if (isEmpty(node)) return subject.report.error('wrong-shape', node.span, `The value is missing: ${takes(subject)}`);
  switch (shape.kind) {
    case 'amount':
      return checkAmount(node, shape, subject);
    case 'flag':
      return checkFlag(node, subject);
    case 'range':
      return checkRange(node, subject);
    case 'word':
    case 'choice': {
      if (shape.kind === 'word' && shape.takesField && isFieldPlot(node.text)) return node.text;
      const word = shape.takesFile && isAlgorithmFile(node.text) ? node.text : checkWord(node, shape.words, subject);
      return word === undefined || shape.kind === 'word' ? word : new Map([['type', { data: word, node }]]);
    }
    default:
      return node.text;
  }
}

/** The alternative that a value was meant as, so that a mistake in it gets the right message. */
function pickOption(node: Node, options: Shape[]): Shape {
  if (node.kind !== 'scalar')
    return options.find((option) => option.kind === node.kind) ?? options.find(isCollection) ?? options[0];
  const words = options.find((option) => option.kind === 'word');
  if (words && (matchWord(node.text, wordsOf(words)) || !/^\W*[x×]?\W*\d/i.test(node.text))) return words;
  const amount = parseAmount(node.text);
  const unit = 'unit' in amount ? amount.unit : undefined;
  const fitting = options.find(
    (option) => option.kind === 'amount' && unit && (unit === 'none' ? option.bare : option.units.includes(unit)),
  );
  return fitting ?? options.find((option) => option.kind !== 'word' && !isCollection(option)) ?? options[0];
}

function reportWrongShape(node: Node, subject: Subject): undefined {
  const span =
    node.kind === 'scalar' || node.inline
      ? node.span
      : { start: node.span.start, end: Math.min(node.span.start + 1, node.span.end) };
  const found = node.kind === 'scalar' ? quote(node.text) : `a ${node.kind}`;
  let hint = '';
  if (node.kind === 'scalar' && /^[\w-]+(:\S| *=)/.test(node.text))
    hint = ' Write `key: value`, with a space after the colon.';
  else if (node.kind === 'map' && subject.shape.kind === 'text') hint = ' Put text that holds `: ` in quotes.';
  else if (node.kind === 'list' && subject.shape.kind === 'named')
    hint = ' Write `name:` instead of a dash before each.';
  else if (node.kind === 'list' && subject.shape.kind !== 'map')
    hint = ' To try several values, use `variants` or `sweep`.';
  else if (node.kind === 'scalar' && subject.name === 'tcp') hint = ' For example `tcp: { algorithm: reno }`.';
  return subject.report.error('wrong-shape', span, `This is ${found}, but ${takes(subject)}${hint}`);
}

/** `14, 15, 20-22` without its brackets. */
function splitAtCommas(node: Scalar): ListNode {
  const items = [...node.text.matchAll(/[^,;\s](?:[^,;]*[^,;\s])?/g)].map(({ 0: text, index }): Scalar => {
    return { kind: 'scalar', text, span: placeWithin(node, { start: index, end: index + text.length }) ?? node.span };
  });
  return { kind: 'list', items, span: node.span, inline: true };
}

/**
 * Reports each place where a comma inside a number may have cut one item into two: `[0,5 s]`, `[1,000]`, `[1,5, 2,5]`.
 * Items that are `whole` numbers can have no decimal comma.
 */
export function cutNumbers({ items, inline, span: all }: ListNode, report: Report, whole = false): Set<Node> {
  const pieces = new Set<Node>();
  // Whoever puts a space after some commas may mean something else by the others.
  const isSpaced = items.some((item, at) => at > 0 && item.span.start > items[at - 1].span.end + 1);
  const isBarePair = items.length === 2 && items[0].span.start === all.start;
  for (let i = 1; inline && i < items.length; i++) {
    const [left, right] = [items[i - 1], items[i]];
    if (left.kind !== 'scalar' || right.kind !== 'scalar' || right.span.start !== left.span.end + 1) continue;
    const mayBeThousands = /(?<!\d)\d{1,3}$/.test(left.text) && /^\d{3}(?!\d)/.test(right.text);
    const suspect =
      /^(0\d|\d+ *[\p{L}%])/u.test(right.text) ||
      ((isSpaced || isBarePair) && (mayBeThousands || (!whole && /^\d+$/.test(right.text))));
    if (!/\d$/.test(left.text) || !suspect || /^\d+e\d| to /i.test(right.text)) continue;
    const span = { start: left.span.start, end: right.span.end };
    const joined = `${left.text}${/^\d{3}(?!\d)/.test(right.text) && left.text !== '0' ? '' : '.'}${right.text}`;
    const message = `In a list, the comma in ${quote(`${left.text},${right.text}`)} could separate two items or belong to the number. Write ${quote(joined)} for one, or put a space after the comma for two.`;
    report.error('ambiguous', span, message, replaceWith(span, joined));
    pieces.add(left).add(right);
  }
  return pieces;
}

function checkList(node: Node, item: Shape, subject: Subject): Value[] {
  if (isEmpty(node)) return [];
  const splits = node.kind === 'scalar' && alternatives(item).every(({ kind }) => kind !== 'expression');
  const list = splits ? splitAtCommas(node) : node;
  if (list.kind !== 'list') return checkItems([list], item, subject);
  const takesRanges = alternatives(item).some(({ kind }) => kind === 'range');
  const cut = cutNumbers(list, subject.report, takesRanges);
  return list.items.flatMap((entry) => {
    if (cut.has(entry)) return [];
    return takesRanges && entry.kind === 'scalar' && /[,;]/.test(entry.text)
      ? checkList(entry, item, subject)
      : checkItems([entry], item, subject);
  });
}

function checkItems(nodes: Node[], item: Shape, subject: Subject): Value[] {
  return nodes.flatMap((node) => {
    const data = checkData(node, item, subject);
    return data === undefined ? [] : [{ data, node }];
  });
}

function reportDuplicate({ key }: Entry, what: string, report: Report): void {
  report.error(
    'duplicate-key',
    key.span,
    `${what} ${quote(key.text)} is given twice here. Remove one of the two, or join them.`,
  );
}

/** A missing value is shown on its key, since it has no place of its own. */
const placed = ({ key, value }: Entry): Node => (isEmpty(value) ? { ...value, span: key.span } : value);

function checkMap(map: MapNode, keys: Keys, subject: Subject): Map<string, Value> {
  const { report } = subject;
  const values = new Map<string, Value>();
  const seen = new Set<string>();
  for (const entry of map.entries) {
    const name = foldWord(entry.key.text);
    const key = lookUp(keys, name);
    if (key === undefined) {
      // `x-name: &anchor` only holds something for aliases to use, and is checked where they do.
      if (!(entry.anchored && name.startsWith('x-'))) reportUnknownKey(entry, map, keys, report);
    } else if (seen.has(name)) {
      reportDuplicate(entry, 'The key', report);
    } else {
      seen.add(name);
      const value = checkValue(placed(entry), key.shape, name, report);
      if (value) values.set(name, { ...value, key: entry.key.span });
    }
  }
  return values;
}

/** The parameters of a file or a bundled algorithm are its own, and one that is set without a `type` may be for either. */
function checkAlgorithm(map: MapNode, keys: Keys, subject: Subject): Map<string, Value> {
  const isType = ({ key }: Entry): boolean => foldWord(key.text) === 'type';
  const type = map.entries.find(isType)?.value;
  const hasOwnKeys =
    type?.kind === 'scalar' && (isAlgorithmFile(type.text) || Object.hasOwn(BUNDLED, foldWord(type.text)));
  if (type && !hasOwnKeys) return checkMap(map, keys, subject);
  const values = checkMap({ ...map, entries: map.entries.filter(isType) }, keys, subject);
  for (const entry of map.entries.filter((each) => !isType(each))) {
    const [name, node] = [foldWord(entry.key.text), placed(entry)];
    const usual = type ? undefined : lookUp(keys, name);
    const checked = usual && checkValue(node, usual.shape, name, new Report());
    const amount = node.kind === 'scalar' ? parseAmount(node.text) : undefined;
    const data = amount && 'unit' in amount ? amount : writtenAs(node);
    if (values.has(name)) reportDuplicate(entry, 'The key', subject.report);
    else values.set(name, { ...(checked ?? { data, node, isUnchecked: true }), key: entry.key.span });
  }
  return values;
}

function checkNamed(map: MapNode, item: Shape, noun: string, report: Report): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const entry of map.entries) {
    const { key, value } = entry;
    const name = key.text.normalize();
    if (values.has(name)) {
      reportDuplicate(entry, `The ${noun}`, report);
    } else if (name.trim() === '') {
      report.error('wrong-shape', key.span, `A ${noun} needs a name before its colon.`);
    } else if (value.kind === 'scalar' && !isEmpty(value)) {
      report.error(
        'wrong-level',
        key.span,
        `Each ${noun} has a name, with its keys under it: ${quote(`NAME: { ${key.text}: ${value.text} }`)}.`,
      );
    } else {
      // Even a broken one keeps its name, so that what refers to it is not reported as well.
      const data = checkValue(placed(entry), item, name, report)?.data ?? new Map<string, Value>();
      values.set(name, { data, node: value, key: key.span });
    }
  }
  return values;
}

/** The value of a default or a profile's setting, which is known to be right. */
export function trustedValue(node: Node, shape: Shape): Value {
  const report = new Report();
  const value = checkValue(node, shape, 'default', report);
  if (value === undefined || report.errors > 0)
    throw new Error(`A default does not fit its key: ${report.all[0]?.message}`);
  return value;
}
