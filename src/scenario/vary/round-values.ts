// Round numbers between two, for the stops of a slider.
import type { Unit } from '../syntax/quantity';

/** About evenly spaced on a logarithmic scale. */
const MANTISSAS = [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.3, 3.6, 4, 4.5, 5, 5.5, 6, 7, 8, 9];

/** From this ratio of the ends on, the small values need as much room as the large. */
const WIDE = 20;
const LINEAR_STOPS = 100;

const clean = (value: number): number => Number(value.toPrecision(12));

function logarithmic(from: number, to: number): number[] {
  const values: number[] = [];
  for (let power = Math.floor(Math.log10(from)); 10 ** power < to; power++)
    values.push(...MANTISSAS.map((mantissa) => mantissa * 10 ** power));
  return values;
}

function linear(from: number, to: number): number[] {
  const rough = (to - from) / LINEAR_STOPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * (1 - 1e-9)) ?? 10);
  return Array.from({ length: LINEAR_STOPS + 1 }, (_, place) => (Math.ceil(from / step) + place) * step);
}

/** In order, with both ends. */
export function roundValues(from: number, to: number, unit: Unit): number[] {
  const between = (from > 0 && to / from >= WIDE ? logarithmic : linear)(from, to).map(clean);
  const isCounted = unit === 'segments' || unit === 'bytes';
  return [
    from,
    ...between.filter((value) => value > from && value < to && (!isCounted || Number.isInteger(value))),
    to,
  ];
}
