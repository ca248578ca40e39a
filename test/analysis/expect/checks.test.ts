import { expect, it } from 'vitest';
import { listChecks, runChecks } from '../../../src/analysis/expect/checks';

const SWEPT = `flows: { a: { send: 1 segment } }
sweep: { flows.a.send: [5 segments, 10 segments, 20 segments] }
expect:
  - sent < 8
  - sent > 0
`;

it('lists each line with its place and its variants', () => {
  const { checks } = listChecks('variants: { A: {}, B: { expect: [sent > 0] } }\nexpect:\n  - sent > 0\n');
  expect(checks.map(({ place, variants }) => [place, variants])).toEqual(
    expect.arrayContaining([
      [
        [2, 4, 2, 12],
        ['A', 'B'],
      ],
      [[0, 33, 0, 41], ['B']],
    ]),
  );
  expect(new Set(checks.map(({ id }) => id)).size).toBe(2);
});

it('holds a line to every point of a sweep, and names those that fail', () => {
  const [small, any] = runChecks(SWEPT).verdicts;
  expect(any).toMatchObject({ checked: 3, failed: 0 });
  expect(small).toMatchObject({ checked: 3, failed: 2 });
  expect(small.failures[0]).toEqual({
    point: 'flows.a.send = 10 segments',
    values: 'sent = 10',
    set: ['flows.a.send=10 segments'],
  });
});

it('gives a mistake its place', () => {
  const mistake = { place: [0, 10, 0, 12] };
  expect(listChecks('duration: 10')).toMatchObject({ checks: [], mistake });
  expect(runChecks('duration: 10')).toMatchObject({ verdicts: [], mistake });
});
