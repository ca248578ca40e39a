// The pieces from which a fitted scenario is put together, and its numbers as they are written.
import { packets, rate as anyRate, time, windowSize, type AmountShape } from '../../scenario/keys/shape';

/** A `guess` is the one of several that the simulator finds to fit best. A `placeholder` could be anything. */
export type Ground = 'seen' | 'inferred' | 'guess' | 'placeholder';

export interface Setting {
  under: 'link' | 'tcp' | 'flow' | 'run';
  key: string;
  /** As YAML; a list has a line for each item. */
  value: string | string[];
  ground: Ground;
  why: string;
  /** The ends of its slider, if it is to have one. */
  slider?: [string, string];
}

/** One way to settle something that the capture leaves open. */
export interface Answer {
  settings: Setting[];
  /** How much better than another it must fit, as a share of the time taken. It keeps a replay from winning. */
  handicap?: number;
}

/** The likeliest answer comes first. */
export type Question = Answer[];

export const answer = (...settings: Setting[]): Answer => ({ settings });

export const handicapped = (handicap: number, { settings }: Answer): Answer => ({ settings, handicap });

/** Where two answers set one key, the earlier holds. */
export const settingsOf = (answers: Answer[]): Setting[] =>
  answers
    .flatMap(({ settings }) => settings)
    .filter(
      ({ under, key }, place, all) => all.findIndex((other) => other.under === under && other.key === key) === place,
    );

const maker =
  (under: Setting['under']) =>
  (key: string, value: Setting['value'], ground: Ground, why: string, slider?: Setting['slider']): Setting => ({
    under,
    key,
    value,
    ground,
    why,
    slider,
  });

export const ofLink = maker('link');
export const ofTcp = maker('tcp');
export const ofFlow = maker('flow');
export const ofRun = maker('run');

/** The number with the fewest digits within a share of the value. */
export function roundest(value: number, share = 0.01): number {
  for (let digits = 1; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (!(Math.abs(rounded - value) > share * value)) return rounded;
  }
}

/** The next of 1, 2, 5, 10 and so on. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

const inUnit = (value: number, size: number, unit: string): string =>
  `${Number((value / size).toPrecision(12))} ${unit}`;

/** The nearest amount that a scenario takes. A capture can show any. */
export const allowed = (value: number, { min, max }: AmountShape): number => Math.min(Math.max(value || 0, min), max);

export function timeText(value: number): string {
  const seconds = allowed(value, time());
  return seconds >= 1 ? inUnit(seconds, 1, 's') : inUnit(seconds, 1e-3, 'ms');
}

export function rateText(value: number): string {
  const rate = allowed(value, anyRate());
  return rate >= 1e9 ? inUnit(rate, 1e9, 'Gbps') : rate >= 1e6 ? inUnit(rate, 1e6, 'Mbps') : inUnit(rate, 1e3, 'kbps');
}

export const listed = (words: string[]): string => words.join(', ').replace(/, (?=[^,]*$)/, ' and ');

export const countText = (count: number, noun: string): string =>
  `${allowed(count, packets({ min: 1 }))} ${noun}${count === 1 ? '' : 's'}`;

/** Exactly, in the unit that makes it shortest. */
export function sizeText(value: number, mss = Infinity): string {
  const bytes = allowed(value, windowSize({ min: 1 }));
  if (bytes % 1000 === 0) return bytes % 1e6 === 0 ? inUnit(bytes, 1e6, 'MB') : inUnit(bytes, 1e3, 'kB');
  if (bytes % mss === 0 && bytes / mss <= packets().max) return countText(bytes / mss, 'segment');
  return bytes % 1024 === 0 ? inUnit(bytes, 1024, 'KiB') : `${bytes} B`;
}

/** The ends of a slider from about a tenth of a value to about ten times as much. */
export const around = (value: number, show: (value: number) => string, least: number): [string, string] => [
  show(Math.max(roundUp(value / 20), least)),
  show(roundUp(Math.max(value, least) * 10)),
];
