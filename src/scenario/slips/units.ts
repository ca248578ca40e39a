// Numbers whose unit, or lack of one, makes them far larger than was meant.
import { formatNumber, formatSize } from '../../units/format';
import { replaceWith, type Fix, type Report } from '../diagnostic';
import type { Doubt } from '../warnings/doubt';
import type { Variant } from '../file';
import type { DirectionSettings, FlowSettings, Scenario } from '../model';
import { packetSize, pathBdp } from '../path';
import { parseAmount } from '../syntax/quantity';
import { namedIn, writtenTcp } from '../resolve/scenario';
import { foldWord, quote } from '../syntax/spelling';
import { placeWithin, type Node, type Scalar } from '../syntax/tree';
import { amountOf, entriesOf, itemsOf, valueAt, type Value } from '../check/value';
import type { Written } from './edits';
import { tcpFlows, writtenDirections } from './parts';

function isBare(node: Node): node is Scalar {
  const amount = node.kind === 'scalar' && parseAmount(node.text);
  return !!amount && 'unit' in amount && amount.unit === 'none' && amount.value !== 0 && !node.text.includes('/');
}

/** The numbers of a sweep's range, or if `wholeList` of its list, that must get a unit along with this one. */
function fellowsOf(node: Scalar, root: Value, wholeList: boolean): Node[] {
  const sweep = entriesOf(root).get('sweep')?.node;
  for (const { value } of sweep?.kind === 'map' ? sweep.entries : []) {
    if (value.kind === 'list' && wholeList && value.items.includes(node)) return value.items;
    if (value.kind === 'map' && value.span.start === node.span.start)
      return value.entries.filter(({ key }) => foldWord(key.text) !== 'factor').map((entry) => entry.value);
  }
  return [node];
}

function addUnit(node: Scalar, unit: string, root: Value, wholeList = false): Fix {
  const fellows = fellowsOf(node, root, wholeList);
  if (fellows.length === 1) return replaceWith(node.span, node.text + unit);
  const edits = fellows.filter(isBare).map(({ span, text }) => ({ ...span, text: text + unit }));
  return { title: `Add ${unit.trim()} to each number`, edits };
}

/** No segment in use is smaller, so a number below it is never taken for bytes. */
const FEWEST_BYTES = 500;

/** The largest window that TCP's header can hold, which is bytes on any path. */
const FAMOUS_WINDOWS = [65_535, 65_536];

/** A window of this many times what the path holds is of no use. */
const USELESS_BDPS = 4;

/** Nobody means a queue that takes longer than this to drain, unless it stands for one without end. */
const LONGEST_DRAIN = 10;

/** Linux's longest queue by default, `fq_codel`'s. */
const LONGEST_USUAL_QUEUE = 10_240;

/** The keys under `tcp` that take a window, each with the fewest segments that make sense there. */
const WINDOWS: [path: string[], fewest: number][] = [
  [['receive-window'], 2],
  [['send-buffer'], 1],
  [['ssthresh'], 2],
  [['initial-window'], 1],
  [['algorithm', 'increase'], 1],
  [['algorithm', 'decrease'], 1],
];

function* asBytes(
  key: string,
  value: Value | undefined,
  noun: 'segments' | 'packets',
  size: number,
  isBytes: (count: number) => boolean,
  root: Value,
): Generator<Doubt> {
  const amount = amountOf(value);
  if (!value || amount?.unit !== 'segments' || !isBare(value.node)) return;
  const { text, span } = value.node;
  yield {
    code: 'bare-number',
    span,
    about: `${key} ${span.start}`,
    message:
      amount.value >= FEWEST_BYTES &&
      isBytes(amount.value) &&
      `${quote(`${key}: ${text}`)} is ${formatNumber(amount.value)} ${noun}, or ${formatSize(amount.value * size)}. Write ${quote(`${text} B`)} for bytes, or ${quote(`${text} ${noun}`)} if that is meant.`,
    fix: addUnit(value.node, ' B', root),
  };
}

/** Whether a number makes sense as bytes on this flow's path, and none as segments. */
function windowTest({ links }: Scenario, flow: FlowSettings, fewest: number): (count: number) => boolean {
  const useful = links.length > 0 ? USELESS_BDPS * pathBdp(links, flow) : 0;
  return (count) => count >= fewest * flow.tcp.mss && (count > useful || FAMOUS_WINDOWS.includes(count));
}

function queueTest({ rate, delay }: DirectionSettings, size: number, flows: number): (count: number) => boolean {
  const useful = (Math.max(LONGEST_DRAIN, USELESS_BDPS * 2 * delay) * rate) / 8 / size;
  return (count) => count > Math.max(useful, LONGEST_USUAL_QUEUE, 10 * flows) && !/^(10+|9+)$/.test(String(count));
}

/** The shares of a link that do harm. In the others, such as RED's `max-p`, 1 is an ordinary value. */
const HARMS: [path: string[], effect: string][] = [
  [['loss'], 'every packet is lost'],
  [['loss', 'good-to-bad'], 'a burst begins as soon as the last has ended'],
  [['duplicate'], 'every packet arrives twice'],
  [['reorder', 'share'], 'every packet is delayed, so none is passed'],
];

function* wholeShares(settings: Value | undefined, root: Value): Generator<Doubt> {
  for (const [path, effect] of HARMS) {
    const value = valueAt(settings, path);
    if (!value || amountOf(value)?.value !== 1 || !isBare(value.node)) continue;
    const { text, span } = value.node;
    const written = quote(`${path.at(-1)}: ${text}`);
    yield {
      code: 'bare-number',
      span,
      about: `${written} ${span.start}`,
      message: `${written} is 100%: ${effect}. Write \`1%\` for one in a hundred, or \`100%\` if that is meant.`,
      fix: addUnit(value.node, '%', root, true),
    };
  }
}

export function* bareNumbers(run: Variant, { root }: Written): Generator<Doubt> {
  const { scenario, written } = run;
  for (const flow of tcpFlows(scenario)) {
    const tcp = writtenTcp(written, namedIn(written, 'flow').get(flow.group));
    const windows = [
      ...WINDOWS.map(([path, fewest]) => ({ key: path.at(-1)!, value: valueAt(tcp, path), fewest })),
      ...itemsOf(entriesOf(written).get('losses')).map((loss) => ({
        key: 'cwnd',
        value: valueAt(loss, ['cwnd']),
        fewest: 1,
      })),
    ];
    for (const { key, value, fewest } of windows)
      if (value) yield* asBytes(key, value, 'segments', flow.tcp.mss, windowTest(scenario, flow, fewest), root);
  }
  const size = packetSize(scenario.flows[0].tcp);
  for (const { value, settings } of writtenDirections(run)) {
    const isBytes = queueTest(settings, size, scenario.flows.length);
    for (const each of [value, ...itemsOf(valueAt(value, ['changes']))]) {
      yield* asBytes('queue', valueAt(each, ['queue']), 'packets', size, isBytes, root);
      yield* wholeShares(each, root);
    }
  }
}

/** A rate that ends in `Bps`, alone or in an expression. A name in quotes is matched only to pass over it. */
const BYTES_PER_SECOND =
  /["“][^"”]*["”]|(?<![\w.-])(\d(?:[\d.,_ '’]|e[-+]?\d)*|\.\d+ *)((?:[kmgt]i?|kilo|mega|giga)?)(b)ps(?![\w.])/gi;

/** Keys whose values are words of the user's own. */
const FREE_TEXT = ['title', 'description', 'path'];

export function warnOfBytesPerSecond(node: Node, report: Report): void {
  if (node.kind === 'map') {
    for (const { key, value } of node.entries)
      if (value.kind === 'map' || !FREE_TEXT.includes(foldWord(key.text))) warnOfBytesPerSecond(value, report);
  } else if (node.kind === 'list') {
    for (const item of node.items) warnOfBytesPerSecond(item, report);
  } else if (/Bp/.test(node.text)) {
    for (const { 0: rate, 1: number, 2: prefix, 3: letter, index } of node.text.matchAll(BYTES_PER_SECOND)) {
      if (letter !== 'B') continue;
      const place = placeWithin(node, { start: index, end: index + rate.length });
      const bits = `${number}${prefix}bps`;
      report.warn(
        'bytes-per-second',
        place ?? node.span,
        `${quote(rate)} is bytes a second, eight times ${quote(bits)}. If bytes are meant, write ${quote(`${number}${prefix}B/s`)}.`,
        place && replaceWith(place, bits),
      );
    }
  }
}
