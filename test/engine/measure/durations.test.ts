import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Durations } from '../../../src/engine/measure/durations';
import { Snapshot } from '../../../src/engine/core/snapshot';

function durationsOf(values: number[]) {
  const durations = new Durations();
  for (const value of values) durations.add(value);
  return durations;
}

test('a percentile is within 1% of the one found by sorting', () => {
  const duration = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -9000, max: 4000 }).map((power) => 10 ** (power / 1000)),
  );
  const property = fc.property(fc.array(duration, { minLength: 1, maxLength: 300, size: 'max' }), (values) => {
    const [durations, sorted] = [durationsOf(values), values.toSorted((a, b) => a - b)];
    for (const percent of [50, 95, 99]) {
      const exact = sorted.find((_, place) => 100 * (place + 1) >= percent * sorted.length);
      expect(Math.abs(durations.percentile(percent) - exact)).toBeLessThanOrEqual(exact / 100);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('no durations have no mean and no percentile', () => {
  expect([new Durations().mean, new Durations().percentile(50)]).toEqual([null, null]);
});

test('its memory does not grow with their number', () => {
  const sizeFor = (count: number) =>
    new Snapshot(durationsOf(Array.from({ length: count }, (_, at) => 0.1 + at / count)), new Set()).size;
  expect(sizeFor(100_000)).toBe(sizeFor(100));
});
