// Reads `sweep`: for each dotted key, the values to try.
import { formatBytes, formatNumber, formatRate, formatShare, formatTime, plural } from '../../units/format';
import { checkValue, cutNumbers } from '../check/check';
import type { Report } from '../diagnostic';
import { nest, splitDotted, writtenAs } from '../check/dotted';
import { SWEEPABLE } from '../keys/top';
import type { Span } from '../model';
import { parseAmount, type Amount, type Unit } from '../syntax/quantity';
import { foldWord, listOf, quote } from '../syntax/spelling';
import { isEmpty, type Entry, type MapNode, type Node, type Scalar } from '../syntax/tree';
import { amountOf, entriesOf, type Value } from '../check/value';

export interface SweepValue {
  /** As it would be given to `--set`. */
  text: string;
  label: string;
  /** In seconds, bytes, packets or bits per second; a word or a flag as it is. */
  parameter: number | string | boolean;
  setting: Value;
}

export interface SweepAxis {
  key: string;
  span: Span;
  /** The unit of its values, if they are all amounts of one kind. */
  unit?: Unit;
  values: SweepValue[];
}

const BASE_UNITS: Record<Unit, (value: number) => string> = {
  time: (value) => `${value} s`,
  bytes: (value) => `${value} B`,
  segments: (value) => `${value} segments`,
  bdp: (value) => `${value} bdp`,
  rate: (value) => `${value} bps`,
  factor: (value) => `x${value}`,
  share: String,
  none: String,
};

/** An amount of a sweep, as people read it. */
export function showAmount({ value, unit }: Amount, key: string): string {
  if (unit === 'segments') return plural(value, /queue|discipline/i.test(key) ? 'packet' : 'segment');
  const formats: Partial<Record<Unit, (value: number) => string>> = {
    time: formatTime,
    bytes: formatBytes,
    rate: formatRate,
    share: formatShare,
  };
  return formats[unit]?.(value) ?? (unit === 'none' ? formatNumber(value, 4) : BASE_UNITS[unit](value));
}

const RANGE_KEYS = ['from', 'to', 'step', 'factor'];

/** The parts of `{ from, to, step }` or `{ from, to, factor }`, or nothing if one is wrong. */
function rangeParts({ entries, span }: MapNode, report: Report): Map<string, Amount & { span: Span }> | undefined {
  const parts = new Map<string, Amount & { span: Span }>();
  for (const { key, value } of entries) {
    const name = foldWord(key.text);
    const amount = parseAmount(value.kind === 'scalar' ? value.text : '');
    if (!RANGE_KEYS.includes(name))
      report.error(
        'unknown-key',
        key.span,
        `A range takes ${listOf(RANGE_KEYS, 'and')}. To try maps, put them in a list.`,
      );
    else if (parts.has(name))
      report.error('duplicate-key', key.span, `${quote(name)} is given twice. Remove one of the two.`);
    else if ('problem' in amount)
      report.error(amount.problem === 'ambiguous' ? 'ambiguous' : 'unknown-value', value.span, amount.message);
    else parts.set(name, { ...amount, span: value.span });
  }
  if (parts.size < entries.length) return undefined;
  if (parts.has('step') && parts.has('factor'))
    return report.error('contradiction', parts.get('factor')!.span, 'Give `step` or `factor`, not both.');
  return parts.has('from') && parts.has('to')
    ? parts
    : report.error('missing-key', span, 'A range needs `from` and `to`, and in a sweep a `step` or a `factor`.');
}

/** Gives the values of a range that has neither step nor factor. */
export type Filler = (from: number, to: number, unit: Unit) => number[];

function expandRange(range: MapNode, most: number, report: Report, fill?: Filler): Scalar[] {
  const parts = rangeParts(range, report);
  if (!parts) return [];
  const [from, to, step, factor] = RANGE_KEYS.map((name) => parts.get(name));
  const amounts = [from!, to!, ...(step ? [step] : [])];
  const unit = amounts.find((amount) => amount.unit !== 'none')?.unit ?? 'none';
  const odd = amounts.find(
    (amount) => amount.unit !== unit && !(amount.unit === 'none' && (amount.value === 0 || unit === 'segments')),
  );
  const fail = (code: 'wrong-unit' | 'out-of-range' | 'missing-key' | 'limit', span: Span, message: string): Scalar[] =>
    report.error(code, span, message) ?? [];
  if (odd) return fail('wrong-unit', odd.span, '`from`, `to` and `step` need units of one kind.');
  if (factor && factor.unit !== 'none' && factor.unit !== 'factor')
    return fail('wrong-unit', factor.span, '`factor` is a plain number, such as `2`.');
  const scalar = (value: number): Scalar => ({ kind: 'scalar', text: BASE_UNITS[unit](value), span: range.span });
  if (!step && !factor && fill) {
    if (!(from!.value < to!.value && to!.value < Infinity))
      return fail('out-of-range', to!.span, '`to` must lie above `from`.');
    return fill(from!.value, to!.value, unit).map(scalar);
  }
  if (!step && !factor && unit !== 'none' && unit !== 'segments')
    return fail('missing-key', range.span, 'This range needs a `step` or a `factor`.');
  const by = factor?.value ?? step?.value ?? 1;
  const steps = factor ? Math.log(to!.value / from!.value) / Math.log(by) : (to!.value - from!.value) / by;
  if (!(steps >= 0 && steps < Infinity) || (factor && by <= 0)) {
    return fail(
      'out-of-range',
      (factor ?? step ?? to!).span,
      `From \`from\`, this never reaches \`to\`.${factor ? ' A factor needs a start above 0, and must not be 1.' : ''}`,
    );
  }
  const count = Math.floor(steps + 1e-9) + 1;
  if (count > most) return fail('limit', range.span, tooManyRuns(count, most));
  return Array.from({ length: count }, (_, i) => {
    const exact = factor ? from!.value * by ** i : from!.value + i * by;
    // Rounding takes the dust off 0.1 + 0.2, but would also take the last digits of a long seed.
    return scalar(Number.isInteger(exact) ? exact : Number(exact.toPrecision(12)));
  });
}

export const tooManyRuns = (runs: number, limit: number): string =>
  `This makes ${formatNumber(runs)} runs, more than the limit of ${formatNumber(limit)}. Sweep fewer values, or raise the limit with \`limits: { runs: ${runs} }\`.`;

function nodesOf({ key, value }: Entry, most: number, report: Report, fill?: Filler): Node[] {
  if (value.kind === 'map') return expandRange(value, most, report, fill);
  if (value.kind === 'list' && value.items.length > 0) {
    const cut = cutNumbers(value, report);
    return value.items.filter((item) => !cut.has(item));
  }
  const span = isEmpty(value) ? key.span : value.span;
  return (
    report.error(
      'wrong-shape',
      span,
      fill
        ? 'A slider takes a range such as `{ from: 10, to: 50 }`, or a list of values such as `[10, 20]`.'
        : 'A sweep takes a list of values such as `[10, 20]`, or a range such as `{ from: 10, to: 50, step: 10 }`.',
    ) ?? []
  );
}

/** What a dotted setting sets, if nothing on the way to it was refused. */
function leafOf(setting: Value | undefined, depth: number): Value | undefined {
  return depth === 0 ? setting : leafOf([...entriesOf(setting).values()][0], depth - 1);
}

/** Values that would look alike, such as two maps of one type, go by their full text. */
function toldApart(values: SweepValue[]): SweepValue[] {
  const repeats = (name: 'label' | 'parameter'): boolean =>
    new Set(values.map((value) => value[name])).size < values.length;
  const [labels, parameters] = [repeats('label'), repeats('parameter')];
  return values.map((value) => ({
    ...value,
    label: labels ? value.text : value.label,
    parameter: parameters && typeof value.parameter === 'string' ? value.text : value.parameter,
  }));
}

/** With `fill`, the axis is a slider's. */
export function readAxis(entry: Entry, most: number, report: Report, fill?: Filler): SweepAxis {
  const { text: key, span } = entry.key;
  const path = splitDotted(entry.key);
  const units = new Set<Unit | undefined>();
  const values = nodesOf(entry, most, report, fill).flatMap((node): SweepValue[] => {
    const setting = checkValue(nest(path, node), SWEEPABLE, fill ? 'sliders' : 'sweep', report);
    const leaf = leafOf(setting, path.length);
    if (!setting || !leaf) return [];
    const amount = amountOf(leaf);
    const text = writtenAs(node);
    units.add(amount?.unit);
    const word = leaf.whole ? entriesOf(leaf).get('type')!.data : leaf.data;
    const parameter = amount?.value ?? (typeof word === 'object' ? text : word);
    return [{ text, label: amount ? showAmount(amount, key) : String(parameter), parameter, setting }];
  });
  return { key, span, unit: units.size === 1 ? [...units][0] : undefined, values: toldApart(values) };
}

export const sameKey = (a: string, b: string): boolean => foldWord(a) === foldWord(b);

/** `most` is the limit on runs. */
export function readSweep(root: Value, most: number, report: Report): SweepAxis[] {
  const node = entriesOf(root).get('sweep')?.node;
  if (node?.kind !== 'map') return [];
  return node.entries.flatMap((entry, place) => {
    if (!node.entries.slice(0, place).some(({ key }) => sameKey(key.text, entry.key.text)))
      return [readAxis(entry, most, report)];
    return (
      report.error('duplicate-key', entry.key.span, `${quote(entry.key.text)} is swept twice. Join the two lists.`) ??
      []
    );
  });
}

export const pointAt = (axes: SweepAxis[], places: number[]): number =>
  places.reduce((point, place, axis) => point * axes[axis].values.length + place, 0);

export const pointCount = (axes: SweepAxis[]): number => axes.reduce((count, { values }) => count * values.length, 1);

/** For each axis, which of its values a point has. The last axis changes fastest. */
export function placesOf(axes: { values: unknown[] }[], point: number): number[] {
  const places: number[] = [];
  for (const { values } of axes.toReversed()) {
    places.unshift(point % values.length);
    point = Math.floor(point / values.length);
  }
  return places;
}

export const valuesAt = (axes: SweepAxis[], point: number): SweepValue[] =>
  placesOf(axes, point).map((place, axis) => axes[axis].values[place]);

/** A point as people read it: `links.a.delay = 10 ms` for each axis. */
export const labelsAt = (axes: SweepAxis[], point: number): string[] =>
  valuesAt(axes, point).map(({ label }, axis) => `${axes[axis].key} = ${label}`);

/** The `--set` options that give a point's runs. */
export const optionsAt = (axes: SweepAxis[], point: number): string[] =>
  valuesAt(axes, point).map(({ text }, axis) => `${axes[axis].key}=${text}`);
