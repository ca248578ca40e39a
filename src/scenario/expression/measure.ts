// The values of expressions: numbers that know their dimension, words, and truths.
import { formatBytes, formatNumber, formatRate, formatShare, formatTime, plural } from '../../units/format';
import type { Amount } from '../syntax/quantity';

/** `value` is in seconds and bytes; the other fields are the powers of each. */
export interface Measure {
  type: 'measure';
  value: number;
  time: number;
  bytes: number;
  segments: number;
  /** For turning segments into bytes, if it came from a flow. */
  mss?: number;
  /** A window reads in segments and takes a bare number as segments; a share reads in percent. */
  style?: 'window' | 'share';
}

export interface WordValue {
  type: 'word';
  word: string | null;
  /** The words that it can be compared with; any, if empty. */
  choices: readonly string[];
}

export type Result = Measure | WordValue | { type: 'truth'; holds: boolean };

export type Dimension = 'time' | 'bytes' | 'window' | 'rate' | 'count' | 'share';

/** A rate is given in bits per second. Null, for what never happened, becomes NaN and compares as false. */
export function measureOf(value: number | null, dimension: Dimension, mss?: number): Measure {
  const isRate = dimension === 'rate';
  return {
    type: 'measure',
    value: (value ?? NaN) / (isRate ? 8 : 1),
    time: dimension === 'time' ? 1 : isRate ? -1 : 0,
    bytes: dimension === 'bytes' || dimension === 'window' || isRate ? 1 : 0,
    segments: 0,
    mss,
    style: dimension === 'window' || dimension === 'share' ? dimension : undefined,
  };
}

export function measureOfAmount({ value, unit }: Amount): Measure | undefined {
  if (unit === 'bdp') return undefined;
  if (unit === 'segments') return { ...measureOf(value, 'count'), segments: 1 };
  return measureOf(value, unit === 'none' || unit === 'factor' ? 'count' : unit);
}

export const isPlain = ({ time, bytes, segments }: Measure): boolean => time === 0 && bytes === 0 && segments === 0;

export function dimensionName(measure: Measure): string {
  const { time, bytes, segments } = measure;
  if (isPlain(measure)) return 'a plain number';
  if (time === 1 && bytes + segments === 0) return 'a time';
  if (time === 0 && bytes + segments === 1) return 'a size';
  return time === -1 && bytes + segments === 1 ? 'a rate' : 'a product of units';
}

export function showResult(result: Result): string {
  if (result.type === 'truth') return String(result.holds);
  if (result.type === 'word') return result.word ?? 'none';
  const { value, time, bytes, segments, mss, style } = result;
  if (Number.isNaN(value)) return 'none';
  if (style === 'share') return formatShare(value);
  if (style === 'window' && mss && Number.isFinite(value))
    return `${plural(value / mss, 'segment')} (${formatBytes(value)})`;
  const powers = `${time} ${bytes} ${segments}`;
  if (powers === '1 0 0') return formatTime(value, 6);
  if (powers === '0 1 0') return formatBytes(value);
  if (powers === '0 0 1') return plural(value, 'segment');
  if (powers === '-1 1 0') return formatRate(value * 8, 6);
  const units = Object.entries({ B: bytes, segments, s: time }).filter(([, power]) => power !== 0);
  return [formatNumber(value, 4), ...units.map(([unit, power]) => (power === 1 ? unit : `${unit}^${power}`))].join(' ');
}
