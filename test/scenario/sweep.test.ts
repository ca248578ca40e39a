import { describe, expect, it } from 'vitest';
import { readScenario } from '../../src/scenario/read';
import { pointCount, valuesAt } from '../../src/scenario/vary/sweep';

const textOf = (sweep: string, more = '') =>
  `duration: 1 s\nlinks:\n  a: { rate: 1 Mbps }\n${more}sweep:\n  ${sweep}\n`;

describe('a sweep', () => {
  it.each([
    ['links.a.rate: [1 Mbps, 500 kbps]', [1e6, 5e5]],
    ['links.a.delay: { from: 10 ms, to: 30 ms, step: 10 ms }', [0.01, 0.02, 0.03]],
    ['links.a.delay: { from: 0, to: 0.35 s, step: 100 ms }', [0, 0.1, 0.2, 0.3]],
    ['links.a.loss: { from: 0.01%, to: 1%, factor: 10 }', [0.0001, 0.001, 0.01]],
    ['links.a.queue: { from: 32 packets, to: 8 packets, factor: 0.5 }', [32, 16, 8]],
    ['seed: { from: 3, to: 5 }', [3, 4, 5]],
    ['seed: { from: 1700000000001, to: 1700000000002 }', [1700000000001, 1700000000002]],
    ['tcp.algorithm: [reno, cubic]', ['reno', 'cubic']],
    ['tcp.limited-transmit: [true, false]', [true, false]],
    [
      'links.a.reverse: [{ delay: 5 ms }, { delay: 9 ms }]',
      [expect.stringContaining('5 ms'), expect.stringContaining('9 ms')],
    ],
  ])('reads %s, and each point can be pinned', (sweep, parameters) => {
    const file = readScenario(textOf(sweep));
    expect(file.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const [{ key, values }] = file.sweep;
    expect(values.map(({ parameter }) => parameter)).toEqual(parameters);
    const settings = (scenario: unknown) =>
      JSON.stringify(scenario, (name, value) => (/span/i.test(name) ? undefined : value));
    for (const [point, { text }] of values.entries()) {
      const pinned = readScenario(textOf(sweep), { set: [`${key}=${text}`] });
      expect(pinned.sweep).toEqual([]);
      expect(settings(pinned.variants[0].scenario)).toBe(settings(file.at(point).variants[0].scenario));
    }
  });

  it('tells apart two maps of one type', () => {
    const { sweep } = readScenario(
      textOf('links.a.discipline: [{ type: red, min: 5, max: 15 }, { type: red, min: 9, max: 15 }]'),
    );
    expect(new Set(sweep[0].values.map(({ parameter }) => parameter)).size).toBe(2);
  });

  it('tells apart values that differ in a late digit', () => {
    const { sweep } = readScenario(textOf('links.a.loss: [1.001%, 1.002%]'));
    expect(new Set(sweep[0].values.map(({ label }) => label)).size).toBe(2);
  });

  it('tries every combination, the last key fastest', () => {
    const { sweep } = readScenario(textOf('tcp.algorithm: [reno, sack]\n  seed: [1, 2, 3]'));
    const points = Array.from({ length: pointCount(sweep) }, (_, point) =>
      valuesAt(sweep, point)
        .map(({ label }) => label)
        .join(' '),
    );
    expect(points).toEqual(['reno 1', 'reno 2', 'reno 3', 'sack 1', 'sack 2', 'sack 3']);
  });

  it.each([
    ['links.a.rate: 5 Mbps', 'wrong-shape', '5 Mbps'],
    ['links.a.rate: []', 'wrong-shape', '[]'],
    ['links.a.rat: [1 Mbps]', 'unknown-key', 'rat'],
    ['links.a.rate: [1 Mbps, 3 ms]', 'wrong-unit', '3 ms'],
    ['tcp.algorithm: [reno, cubik]', 'unknown-value', 'cubik'],
    ['links.a.delay: { from: 1 ms, to: 5 Mbps, step: 1 ms }', 'wrong-unit', '5 Mbps'],
    ['links.a.delay: { from: 1 ms, to: 5 ms }', 'missing-key', '{ from: 1 ms, to: 5 ms }'],
    ['seed: { from: 1, to: 5, step: 0 }', 'out-of-range', '0'],
    ['seed: { from: 2, to: 5, factor: 1 }', 'out-of-range', '1'],
    ['seed: { from: 1, to: 5, step: 1, factor: 2 }', 'contradiction', '2'],
    ['seed: { from: 1, to: 5, by: 2 }', 'unknown-key', 'by'],
    ['seed: { from: 1, to: 1000000000 }', 'limit', '{ from: 1, to: 1000000000 }'],
  ])('refuses %s', (sweep, code, place) => {
    const text = textOf(sweep);
    const found = readScenario(text).diagnostics.map(({ code, span }) => [code, text.slice(span.start, span.end)]);
    expect(found).toEqual([[code, place]]);
  });

  it('counts combinations times variants against the limit', () => {
    const codes = (runs: number) =>
      readScenario(
        textOf(
          'seed: [1, 2, 3]\n  links.a.delay: [1 ms, 2 ms]',
          `limits: { runs: ${runs} }\nvariants: { A: {}, B: { tcp: { mss: 500 } } }\n`,
        ),
      ).diagnostics.map(({ code }) => code);
    expect([codes(11), codes(12)]).toEqual([['limit'], []]);
  });
});
