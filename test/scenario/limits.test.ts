import { expect, it } from 'vitest';
import { LimitError } from '../../src/engine/core/limit';
import { measure } from '../../src/engine/simulate';
import { Recording } from '../../src/engine/trace/recording';
import { readScenario } from '../../src/scenario/read';

const padding = `#${' '.repeat(500_000)}`;
const aliases = Array.from({ length: 12 }, (_, i) => `x-${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join('\n');

it.each([
  ['file size', padding, 'file-size'],
  ['nesting', `title: ${'['.repeat(5000)}`, 'nested'],
  ['aliases', `x-0: &a0 [1]\n${aliases}`, 'file-size'],
  ['flows', 'flows: { a: { count: 20000 } }', 'limits: { flows'],
  ['UDP packets', 'flows: { a: { udp: 1000 Gbps } }', 'limits: { packets'],
  ['sweep points', 'sweep: { seed: { from: 1, to: 1e9 } }', 'limits: { runs'],
])('refuses too much: %s', (_, text, advice) => {
  expect(readScenario(text).diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(advice) }]);
});

it('lets a limit be raised', () => {
  expect(readScenario(`limits: { file-size: 600000 }\n${padding}`).diagnostics).toEqual([]);
});

it.each([
  ['duration: 1000 h', 'packets'],
  ['limits: { rows: 100 }', 'rows'],
  ['limits: { in-flight: 10 }', 'in-flight'],
])('stops the run of %j and names the limit', (text, key) => {
  const { scenario } = readScenario(text).variants[0];
  const run = () => (key === 'rows' ? Recording.of(scenario) : measure(scenario));
  expect(run).toThrow(LimitError);
  expect(run).toThrow(`limits: { ${key}:`);
});

it.each([
  'duration: 0',
  'duration: .inf',
  'duration: 1e999 s',
  'links: { l: { rate: 0 } }',
  'links: { l: { delay: -1 ms } }',
  'links: { l: { loss: 101% } }',
  'tcp: { mss: 0 }',
  'tcp: { initial-window: 0 }',
  'flows: { a: { count: 0 } }',
  'sweep: { seed: { from: 1, to: 2, step: 0 } }',
])('refuses %j', (text) => expect(readScenario(text).diagnostics).toMatchObject([{ severity: 'error' }]));

it.each(['loss: 100%', 'changes: [{ at: 0, down: true }]'])('gives up on a link with %s', (link) => {
  const { scenario } = readScenario(`links: { l: { ${link} } }\nflows: { a: { send: 1 MB } }`).variants[0];
  expect(measure(scenario).flows[0]).toMatchObject({ delivered: 0, finish: null });
});

it.each([
  'flows: { a: { send: [{ write: 1 B, every: 0 s }] } }',
  'flows: { a: { send: [{ write: 1 B, every: 0 s, times: 1e9 }] } }',
  'flows: { a: { send: 1e6 GB } }',
  'links: { l: { delay: 1000 h } }\nflows: { a: { send: 1 MB } }',
  'links: { l: { rate: 1 bps, queue: 0 } }\nflows: { a: { send: 1 MB } }',
  'model: rounds\nrounds: 1000',
])('ends %j with a result or a message', (text) => {
  const outcome = () => {
    const { variants, diagnostics } = readScenario(text);
    try {
      return variants.length > 0
        ? `ended at ${measure(variants[0].scenario).end}`
        : `refused: ${diagnostics[0].message}`;
    } catch (error) {
      return error instanceof LimitError ? `refused: ${error.message}` : error;
    }
  };
  expect(outcome()).toMatch(/^(ended at \d|refused: .*`)/);
});
