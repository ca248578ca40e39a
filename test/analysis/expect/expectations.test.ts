import { expect, it } from 'vitest';
import { checkExpectations } from '../../../src/analysis/expect/expectations';
import { measure } from '../../../src/engine/simulate';
import { readScenario } from '../../../src/scenario/read';

// A round trip of about 101 ms. Slow start sends 1, 2, 4, 8 and 16 segments: 31 in five rounds.
const BASE = {
  links: { wire: { rate: '8 Mbps', delay: '50 ms' } },
  tcp: { mss: 1000, handshake: false },
  flows: { a: { send: '31 segments' } },
};

function check(top: object, only?: string) {
  const { variants, expectations, diagnostics } = readScenario(JSON.stringify({ ...BASE, ...top }));
  expect(diagnostics).toEqual([]);
  const runs = variants.filter(({ name }) => name === (only ?? name));
  return checkExpectations(
    expectations,
    runs.map(({ name, scenario }) => ({ variant: name, scenario, metrics: measure(scenario) })),
  );
}

it.each([
  'delivered == 31 kB',
  'a.sent == 31 and wire.drops == 0',
  'sent == 1 + 3 * 10',
  'sent == (70 - 8) / 2',
  'timeouts == 0 or sent == 0 and sent == 1',
  'not timeouts > 0',
  '500 ms < finish < 0.6 s',
  'finish within 10% of 500 ms',
  'goodput within 0.1% of delivered / finish',
  'cwnd at round 4 == 8 segments',
  'cwnd at round 4 == 8',
  'cwnd at 150 ms == 2 kB',
  'state at 150 ms == slow-start',
  'min(cwnd) == 1 segment and max(cwnd) == 32 segments',
  'mean(queue) == wire.queue_mean and max(queue) == wire.queue_max',
  'mean(rto) within 0.1% of 1 s',
  'min(rtt) within 0.1% of 101.08 ms',
])('finds that %s holds, and its negation does not', (text) => {
  expect(check({ expect: [text, `not (${text})`] }).map(({ passed }) => passed)).toEqual([true, false]);
});

it('shows the values on both sides', () => {
  expect(check({ expect: ['sent < timeouts'] })).toMatchObject([{ passed: false, values: 'sent = 31, timeouts = 0' }]);
});

it('does not take what never happened for a small number', () => {
  expect(
    check({ duration: '200 ms', expect: ['finish < 1 s', 'cwnd at round 9 < 1000', 'srtt at 10 ms < 1 s'] }),
  ).toMatchObject([
    { passed: false, values: 'finish = never' },
    { passed: false },
    { passed: false, values: 'srtt at 10 ms = none' },
  ]);
});

it('totals the flows, but takes the latest finish', () => {
  const flows = { a: { send: '2 kB' }, b: { send: '3 kB', start: '1 s' } };
  expect(check({ flows, expect: ['delivered == 5 kB', 'finish == b.finish'] })).toMatchObject([
    { passed: true },
    { passed: true },
  ]);
});

const COMPARED = {
  variants: { clean: {}, 'one loss': { flows: { a: { drop: 10 } }, expect: ['retransmits == 1'] } },
  expect: ['drops == 0', 'clean.finish < "one loss".finish'],
};

it('checks a line for its own variant, for each variant, or once if it names them', () => {
  expect(check(COMPARED).map(({ variant, passed }) => [variant, passed])).toEqual([
    ['one loss', true],
    ['clean', true],
    ['one loss', false],
    [null, true],
  ]);
});

it('leaves out what needs a variant that did not run', () => {
  expect(check(COMPARED, 'clean').map(({ text }) => text)).toEqual(['drops == 0']);
});

it('does not take a variant that did not run for the flow of that name', () => {
  const variants = { A: {}, B: { tcp: { ssthresh: 4 } } };
  expect(check({ variants, expect: ['A.sent == sent', 'a.sent == 31'] }, 'B')).toMatchObject([
    { text: 'a.sent == 31' },
  ]);
});
