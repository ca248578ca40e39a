// Reads `sliders`, or chooses some; and writes their values into a scenario's text.
import { Report, type Edit } from '../diagnostic';
import { splitDotted, unplaced, writtenAs } from '../check/dotted';
import type { ScenarioFile } from '../file';
import type { DirectionSettings } from '../model';
import { narrowestLeg, packetSize } from '../path';
import { parseAmount, type Unit } from '../syntax/quantity';
import { roundValues } from './round-values';
import { editsFor, inline, under, type Settings } from '../slips/edits';
import { readAxis, showAmount, type SweepAxis } from './sweep';
import type { Entry } from '../syntax/tree';
import { amountOf, entriesOf, valueAt, type Value } from '../check/value';

export interface Slider {
  /** Dotted. */
  key: string;
  label: string;
  /** The values that it can take, as they would be written. */
  stops: string[];
  /** The place of the file's own value among them. */
  own: number;
}

/** The value of a key that the file does not write. */
type Implied = (path: string[]) => string | undefined;

const MOST_STOPS = 1000;

const pathOf = (key: string): string[] => splitDotted(unplaced(key)).map(({ text }) => text);

/** As `showAmount` gives it, without the spaces between groups of digits. */
const typed = (shown: string): string => shown.replace(/(?<=\d)\s(?=\d)/g, '');

function entriesIn(root: Value): Entry[] {
  const node = entriesOf(root).get('sliders')?.node;
  return node?.kind === 'map' ? node.entries : [];
}

const variantsIn = (root: Value): Value[] => [...entriesOf(entriesOf(root).get('variants')).values()];

function isOverridden(root: Value, path: string[]): boolean {
  const variants = variantsIn(root);
  return variants.length > 0 && variants.every((variant) => valueAt(variant, path));
}

/** A slider's value is written beside the file's own, and a link cannot have both a `rate` and a `trace`. */
function rivalOf(root: Value, path: string[]): string | undefined {
  const rival = path.at(-1) === 'rate' ? 'trace' : path.at(-1) === 'trace' ? 'rate' : undefined;
  return rival && path[0] === 'links' && valueAt(root, [...path.slice(0, -1), rival]) ? rival : undefined;
}

/** Reports what is wrong with the ends of each slider. `tryOut` resolves the scenario with one of them. */
export function checkSliders(root: Value, report: Report, tryOut: (setting: Value) => void): void {
  for (const entry of entriesIn(root)) {
    const { key, values } = readAxis(entry, MOST_STOPS, report, (from, to) => [from, to]);
    const rival = rivalOf(root, pathOf(key));
    if (rival) {
      const message = `This link has a \`${rival}\`, which leaves no place for the slider’s value. Slide another key, or compare the two in \`variants\`.`;
      report.error('contradiction', entry.key.span, message);
    }
    if (isOverridden(root, pathOf(key))) {
      const message =
        'Every variant sets this key for itself, so the slider would change nothing. Leave it out of the variants that should follow the slider.';
      report.warn('no-effect', entry.key.span, message);
    }
    for (const { setting } of values.filter((_, place) => place === 0 || place === values.length - 1)) tryOut(setting);
  }
}

/** Puts the file's own value among the stops, where its size belongs. */
function withOwn(stops: { text: string; size: number }[], text: string, size: number): Pick<Slider, 'stops' | 'own'> {
  const others = stops.filter((stop) => stop.text !== text && !(Math.abs(stop.size - size) <= 1e-9 * stop.size));
  const own = others.filter((stop) => stop.size < size).length;
  return { stops: others.map((stop) => stop.text).toSpliced(own, 0, text), own };
}

function writtenSlider({ key, unit, values }: SweepAxis, root: Value, label: string, implied: Implied): Slider {
  const stops = values.map(({ text, label, parameter }) =>
    unit === undefined ? { text, size: NaN } : { text: unit === 'none' ? text : typed(label), size: Number(parameter) },
  );
  const written = valueAt(root, pathOf(key));
  const text = written ? writtenAs(written.node) : (implied(pathOf(key)) ?? 'default');
  const amount = written ? amountOf(written) : parseAmount(text);
  const place = stops.findIndex((stop) => stop.text === text);
  if (place >= 0) return { key, label, stops: stops.map((stop) => stop.text), own: place };
  return {
    key,
    label,
    ...withOwn(stops, text, amount && 'value' in amount && amount.unit === unit ? amount.value : NaN),
  };
}

/** The last part of a key names it, or as many as tell it from the others. */
function labelOf(key: string, keys: string[]): string {
  const tail = (each: string, parts: number): string => pathOf(each).slice(-parts).join(' ');
  let parts = 1;
  while (parts < pathOf(key).length && keys.some((other) => other !== key && tail(other, parts) === tail(key, parts)))
    parts++;
  return tail(key, parts);
}

interface LinkRange {
  name: string;
  unit: Unit;
  own: number;
  values: number[];
}

function rangesOf(
  { rate, trace, delay, queue }: DirectionSettings,
  written: Map<string, Value>,
  packet: number,
): LinkRange[] {
  const around = (own: number, unit: Unit): number[] =>
    roundValues(Number((own / 10).toPrecision(1)), Number((own * 10).toPrecision(1)), unit);
  const [time, ways] = written.has('rtt') ? ['rtt', 2] : ['delay', 1];
  const packets = Math.min(queue.packets, Math.floor(queue.bytes / packet));
  const longest = packets < Infinity ? Math.max(100, Number((packets * 10).toPrecision(1))) : 1000;
  const loss = written.has('loss') ? (amountOf(written.get('loss'))?.value ?? NaN) : 0;
  const ranges: LinkRange[] = [
    { name: 'rate', unit: 'rate', own: rate, values: around(rate, 'rate') },
    { name: time, unit: 'time', own: ways * delay, values: around(ways * delay || 0.01, 'time') },
    { name: 'queue', unit: 'segments', own: packets, values: roundValues(1, longest, 'segments') },
    { name: 'loss', unit: 'share', own: loss, values: [0, ...roundValues(0.0001, 0.2, 'share')] },
  ];
  const hasRate = trace === undefined && !written.has('trace');
  return ranges.filter(({ name, own }) => !Number.isNaN(own) && (hasRate || name !== 'rate'));
}

/** Those of the narrowest link, less any that every variant sets for itself. */
function usualSliders({ variants, root }: ScenarioFile): Slider[] {
  const { scenario } = variants[0];
  if (scenario.model !== 'packets') return [];
  const [flow] = scenario.flows;
  const { name, forward } = scenario.links[narrowestLeg(scenario.links, flow).link];
  if (!variants.every((variant) => variant.scenario.links.some((link) => link.name === name))) return [];
  const ownVariants = variantsIn(root);
  const written = entriesOf(valueAt(root, ['links', name]));
  // A variant that leaves the link alone has the file's own values.
  const plain = variants.find((_, place) => !valueAt(ownVariants[place], ['links', name]))?.scenario;
  const direction = plain?.links.find((link) => link.name === name)?.forward ?? forward;
  return rangesOf(direction, written, packetSize(flow.tcp))
    .filter((range) => !isOverridden(root, ['links', name, range.name]))
    .map(({ name: setting, unit, own, values }) => {
      const show = (value: number): string =>
        value === Infinity ? 'unlimited' : typed(showAmount({ value, unit }, setting));
      const stops = values.map((size) => ({ text: show(size), size }));
      const key = `links.${name.includes('.') ? `"${name}"` : name}.${setting}`;
      return { key, label: setting, ...withOwn(stops, show(own), own) };
    });
}

/** The file must have no errors. */
export function slidersOf(file: ScenarioFile, implied: Implied): Slider[] {
  if (!entriesOf(file.root).has('sliders')) return usualSliders(file);
  // Of the round values, those that the key refuses are left out, such as fractions of a count.
  const axes = entriesIn(file.root).map((entry) => readAxis(entry, MOST_STOPS, new Report(), roundValues));
  const keys = axes.map(({ key }) => key);
  return axes.map((axis) => writtenSlider(axis, file.root, labelOf(axis.key, keys), implied));
}

function mergeSettings(into: Settings, more: Settings): Settings {
  for (const [key, value] of Object.entries(more)) {
    const old = Object.hasOwn(into, key) ? into[key] : undefined;
    into[key] = typeof old === 'object' && typeof value === 'object' ? mergeSettings(old, value) : value;
  }
  return into;
}

/** The edits that write values, by dotted key, into the text. Undefined if one has no place there. */
export function editsOfSliders(
  text: string,
  { root }: ScenarioFile,
  values: Record<string, string>,
): Edit[] | undefined {
  const settings = Object.entries(values).reduce<Settings>((all, [key, value]) => {
    const path = pathOf(key);
    return mergeSettings(all, under(path.slice(0, -1), { [path.at(-1)!]: value }));
  }, {});
  if (root.node.kind !== 'map' || (root.node.entries.length === 0 && !root.node.inline)) {
    const lines = Object.entries(settings).map(([key, value]) => `${key}: ${inline(value)}\n`);
    return [{ start: text.length, end: text.length, text: (/[^\n]$/.test(text) ? '\n' : '') + lines.join('') }];
  }
  const edits = editsFor(text, root, settings);
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

export const withEdits = (text: string, edits: Edit[]): string =>
  edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end), text);
