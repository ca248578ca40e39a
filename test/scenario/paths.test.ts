// Reading link traces, and the keys for paths and traffic.
import { describe, expect, test } from 'vitest';
import { differingSettings } from '../../src/analysis/compare/settings';
import { capacityBetween, isTrace } from '../../src/scenario/files/link-trace';
import { readScenario } from '../../src/scenario/read';
import { slidersOf } from '../../src/scenario/vary/sliders';
import { scenarioOf } from '../support/run';
import { TRACES } from '../support/traces';

const read = (text: string, set?: string[]) => readScenario(text, { files: TRACES, set });
const withTrace = (text: string) => readScenario('links: { cell: { trace: x } }', { files: { x: { text } } });
const linkOf = (link: object) => scenarioOf({ links: { cell: link } }).links[0];

describe('a trace file', () => {
  test.each(['4\n4\n10\n', '4\r\n4\r\n10\r\n', '4\r4\r10', '\uFEFF4\n4\n10', '\n4 \n\n\t4\n10  \n\n'])(
    'reads the same as %j',
    (text) => {
      const { trace, rate } = withTrace(text).variants[0].scenario.links[0].forward;
      expect([[...trace!.chances], rate]).toEqual([[4, 4, 10], (3 * 1500 * 8) / 0.01]);
      expect(isTrace({ text })).toBe(true);
    },
  );

  test.each([
    ['1\n\nhunter\n', 3, 'not a whole number'],
    ['1\r\n7.75\r\n', 2, 'not a whole number'],
    ['-775', 1, 'not a whole number'],
    ['7750\r\r775', 3, 'before that of line 1'],
    ['7750000000000', 1, 'seven weeks'],
    [' \n', 1, 'empty'],
    ['0\n0\n', 2, 'above 0'],
  ])('%j is refused by its line, and not quoted', (text, line, words) => {
    const { diagnostics } = withTrace(text);
    expect(diagnostics).toMatchObject([{ code: 'file', inFile: { line }, message: expect.stringContaining(words) }]);
    expect(JSON.stringify(diagnostics)).not.toMatch(/hunter|75/);
    expect(isTrace({ text })).toBe(false);
  });
});

test('capacity follows a trace through its repeats, and any link through its changes', () => {
  const changes = [
    { at: '1 s', down: true },
    { at: '2 s', down: false },
  ];
  const traced = linkOf({ trace: 'steady.trace', changes }).forward;
  expect(capacityBetween(traced, 0.01, 0.03)).toBe(2 * 12_000);
  expect(capacityBetween(traced, 0.5, 2.5)).toBe(1.2e6);
  const steady = linkOf({ rate: '1 Mbps', changes: [...changes, { at: '3 s', rate: '4 Mbps' }] }).forward;
  expect(capacityBetween(steady, 0.5, 3.5)).toBe(0.5e6 + 1e6 + 2e6);
});

test('the way back has the same trace unless it has its own or a rate, and a bdp goes by the mean', () => {
  const { forward, reverse } = linkOf({ trace: 'steady.trace', rtt: '100 ms', queue: '1 bdp' });
  expect(reverse.trace).toBe(forward.trace);
  expect(forward.queue.bytes).toBe(15_000);
  expect(linkOf({ trace: 'steady.trace', reverse: { rate: '1 Mbps' } }).reverse.trace).toBeUndefined();
  const changes = [{ at: '1 s', rate: '1 Mbps' }];
  expect(linkOf({ changes, reverse: { trace: 'steady.trace' } }).reverse.changes[0].rate).toBeUndefined();
});

test('a later way to give capacity or bursts displaces the earlier', () => {
  const forward = (link: string, setting: string) =>
    read(`links: { a: ${link} }`, [`links.a.${setting}`]).variants[0].scenario.links[0].forward;
  expect(forward('{ rate: 5 Mbps }', 'trace=steady.trace').rate).toBe(1.2e6);
  expect(forward('{ trace: steady.trace }', 'rate=5 Mbps').trace).toBeUndefined();
  expect(forward('{ loss: { good-to-bad: 1%, bad-to-good: 9% } }', 'loss={ good: 2 s, bad: 1 s }').loss).toMatchObject({
    goodToBad: 0,
    timed: { good: 2, bad: 1 },
  });
});

test('variants differ by their traces, and a trace has no rate to slide', () => {
  const file = read(`links: { a: { trace: steady.trace } }
variants: { one: {}, two: { links: { a: { trace: gap.trace } } }, three: { links: { a: { rate: 1 Mbps } } } }`);
  expect(file.diagnostics).toEqual([]);
  expect(differingSettings(file.variants)).toEqual([
    { key: 'links.a.trace', values: ['steady.trace', 'gap.trace', 'absent'] },
    { key: 'links.a.rate', values: ['by trace', 'by trace', '1 Mbps'] },
  ]);
  expect(slidersOf(file, () => undefined).map(({ label }) => label)).toEqual(['delay', 'queue', 'loss']);
});

test.each([
  ['links: { a: { trace: steady.trace, rate: 1 Mbps } }', 'contradiction'],
  ['links: { a: { trace: steady.trace, changes: [{ at: 1 s, rate: 1 Mbps }] } }', 'contradiction'],
  ['links: { a: { trace: gap.trace } }\nsliders: { links.a.rate: [1 Mbps, 2 Mbps] }', 'contradiction'],
  ['links: { a: { trace: absent.trace } }', 'file'],
  ['links: { a: { trace: } }', 'wrong-shape'],
  [
    'links: { a: { trace: gap.trace } }\nvariants: { x: {}, y: { links: { a: { trace: gap.trace } } } }',
    'same-variant',
  ],
  ['links: { a: { police: { rate: 1 Mbps } } }', 'missing-key'],
  ['links: { a: { police: { rate: 1 Mbps, burst: 1 kB } } }', 'small-burst'],
  ['links: { a: { loss: { good: 1 s } } }', 'missing-key'],
  ['links: { a: { loss: { good: 1 s, bad-to-good: 5% } } }', 'contradiction'],
  ['flows: { a: { udp: { rate: 1 Mbps, on: 1 s } } }', 'missing-key'],
  ['flows: { a: { udp: { rate: 1 Mbps, on: 0, off: 1 s } } }', 'out-of-range'],
  ['tcp: { send-buffer: 1 kB }', 'contradiction'],
])('%j gives %s', (text, code) => {
  expect(read(text).diagnostics.map((each) => each.code)).toEqual([code]);
});
