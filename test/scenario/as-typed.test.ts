// Files as people save and type them.
import { expect, it } from 'vitest';
import { decodeText } from '../../src/scenario/syntax/decode';
import { readScenario } from '../../src/scenario/read';

function meaning(file: string | Buffer) {
  const { title, diagnostics, variants } = readScenario(decodeText(Buffer.from(file)));
  expect(diagnostics).toEqual([]);
  const runs = variants.map(({ name, scenario }) => ({ name, scenario }));
  return JSON.stringify({ title, runs }, (key, value: unknown) => (key === 'span' ? undefined : value));
}

const CLEAN =
  'title: Café\nlinks:\n  l: { rate: 1 Mbps, delay: 500 ms }\nflows:\n  a:\n    drop: [14, 20-22, 1000, 10000]\n';
const JSON_FORM = {
  title: 'Café',
  links: { l: { rate: '1 Mbps', delay: '500 ms' } },
  flows: { a: { drop: [14, '20-22', 1000, 10000] } },
};

it.each<[string, string | Buffer]>([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16 LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 BE with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('Café', '\x93Café\x94').replace('-', '\x96'), 'latin1')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['no final newline', CLEAN.trim()],
  ['document marks', `---\n${CLEAN}...\n`],
  ['comments', CLEAN.replaceAll('\n', ' # note\n')],
  ['a merge key', `x-l: &l { rate: 1 Mbps, delay: 1 s }\n${CLEAN.replace('rate: 1 Mbps', '<<: *l')}`],
  ['JSON', JSON.stringify(JSON_FORM)],
  ['JSON with tabs', JSON.stringify(JSON_FORM, null, '\t')],
  ['capitals', CLEAN.replace(/links|rate|ms|drop/g, (word) => word.toUpperCase())],
  ['non-breaking spaces', CLEAN.replaceAll(' ', '\u00a0')],
  ['no brackets', CLEAN.replace(/[[\]]/g, '')],
  ['spaces in thousands', CLEAN.replace('1000, 10000', '1 000, 10 000')],
  ...['1e6 bps', '1_000 kbps', '1 000 kbps', '1mbps'].map((rate): [string, string] => [
    rate,
    CLEAN.replace('1 Mbps', rate),
  ]),
  ...['.5 s', '0,5 s', '“500 ms”'].map((delay): [string, string] => [delay, CLEAN.replace('500 ms', delay)]),
])('reads a file with %s as the clean one', (_, file) => expect(meaning(file)).toBe(meaning(CLEAN)));

it.each([
  ['tcp: { mss: 1.024 kB }', 'tcp: { mss: 1024 }'],
  ['links: { l: { rate: 2 Mbit } }\nexpect: [goodput < 2 Mbit]', 'links: { l: { rate: 2 Mbps } }'],
  [
    'tcp: { algorithm: { type: rate-aimd, increase: 50kbit } }',
    'tcp: { algorithm: { type: rate-aimd, increase: 50 kbps } }',
  ],
  ['sweep: { links.bottleneck.rate: { from: 1Mb, to: 3 Mbit, step: 1 mbit } }', ''],
  ['model: timer\nsamples:\n  - 0,5 s', 'model: timer\nsamples: [500 ms]'],
  ['flows: { a: { drop: 14, 15, 20-22 } }', 'flows: { a: { drop: [14,15, 20-22] } }'],
  [
    'variants: { A: &a { seed: 2 }, B: { <<: *a, duration: 1 s } }',
    'variants: { A: { seed: 2 }, B: { seed: 2, duration: 1 s } }',
  ],
])('reads %j as %j', (typed, clean) => expect(meaning(typed)).toBe(meaning(clean)));

it.each(['no', 'on', 'null', '1e3', '010', '1.10', 'поток', '链路'])('keeps the name %s', (name) => {
  const [variant] = readScenario(
    `links: { ${name}: {} }\nflows: { a: { path: [${name}] } }\nvariants: { ${name}: {} }`,
  ).variants;
  expect([variant.name, variant.scenario.links[0].name]).toEqual([name, name]);
});

it.each([
  ['duration: 1,000 ms', '`1000 ms` or `1 ms`'],
  ['model: timer\nsamples: [0,5 s]', '`0.5 s`'],
  ['model: timer\nsamples: 0,5 s, 1 s', '`0.5 s`'],
  ['tcp:\n\tmss: 500', 'Indent with spaces'],
  ['flows: { a: { send: 1 mb } }', '`1 MB`'],
  ['flows: { a: { send: 1 Mbit } }', 'bits or bytes'],
  ['links: { l: { queue: 64 kb } }', '`64 kB`'],
  ['expect: [delivered > 1 Mb]', '`1 MB`'],
  ['flows: { a: { drop: [1,000] } }', '`1000`'],
  ['flows: { a: { drop: [20, 1,500] } }', '`1500`'],
  ['flows:\n  a:\n    drop:\n      - 1,500', '`1500`'],
  ['flows: { a: { drop: [5 100] } }', 'one number or several'],
  ['flows: { a: { drop: [1.000] } }', '`1000`'],
  ['flows: { a: { send: 10.000 B } }', '`10000 B`'],
  ['flows: { a: { count: 1.000 } }', '`1000`'],
  ['flows:\n  a:\n    drop:\n      - 14\n       - 20', 'not lined up'],
  ['sweep: { tcp.timer.k: [1,5, 2] }', '`1.5`'],
])('does not guess at %j', (text, advice) => {
  expect(readScenario(text).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining(advice) },
  ]);
});
