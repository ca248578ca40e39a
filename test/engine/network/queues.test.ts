import { describe, expect, test } from 'vitest';
import { DISCIPLINES } from '../../../src/engine/network/queues/disciplines';
import { about, ONE_WAY, SEGMENT_TIME, simulate } from '../../support/run';
import { variablesAt } from '../inspect';

const burst = (segments: number, more = {}) => ({
  send: `${segments} segments`,
  tcp: { 'initial-window': segments },
  ...more,
});

describe('CoDel (RFC 8289 §5)', () => {
  /** The queue is looked at only as a packet leaves. */
  const departure = (time: number) => Math.ceil(time / SEGMENT_TIME) * SEGMENT_TIME;
  const first = departure(departure(0.005) + 0.1);
  const schedule = [0, 1, 2, 3, 4].map((drops) => {
    const gaps = Array.from({ length: drops }, (_, i) => 0.1 / Math.sqrt(i + 1));
    return about(drops === 0 ? first : departure(gaps.reduce((sum, gap) => sum + gap, first)));
  });

  test.each([
    ['codel', 'drop'],
    ['codel', 'mark'],
    ['fq-codel', 'drop'],
  ] as const)('%s: the first %s comes an interval after target, then each interval / √count', (discipline, event) => {
    const ecn = event === 'mark';
    const run = simulate({ link: { discipline, ecn }, tcp: { ecn }, flow: burst(600), duration: '450 ms' });
    expect(run.column(event, 'time').slice(0, 5)).toEqual(schedule);
  });

  test('shows its count', () => {
    const run = simulate({ link: { discipline: 'codel' }, flow: burst(600), duration: '450 ms' });
    expect(variablesAt(run, run.all('drop')[2])).toMatchObject({ dropping: 'yes', count: 3 });
  });

  test('lets a burst pass that drains within an interval', () => {
    expect(simulate({ link: { discipline: 'codel' }, flow: burst(100) }).link.drops).toBe(0);
  });
});

describe('flow queues (RFC 8290 §4)', () => {
  test('share bytes, not packets, to within a quantum and a packet', () => {
    const small = { send: '300 segments', tcp: { mss: 220, 'initial-window': 300 } };
    const run = simulate({ link: { discipline: 'fq' }, flows: { a: burst(100), b: small }, duration: '140 ms' });
    const [a, b] = ['a', 'b'].map((name) => run.all('receive').filter(({ flow }) => flow === name).length);
    expect(a).toBeGreaterThan(40);
    expect(Math.abs(1040 * a - 260 * b)).toBeLessThanOrEqual(1514 + 1040);
  });

  test('serve a new flow next', () => {
    const run = simulate({ link: { discipline: 'fq' }, flows: { a: burst(50), b: burst(1, { start: '10 ms' }) } });
    const [sent, received] = run.rows.filter(({ flow, event }) => flow === 'b' && /^(send|receive)$/.test(event));
    expect(received.time).toEqual(about(10 * SEGMENT_TIME + ONE_WAY));
    expect(variablesAt(run, sent).old_flows).toBe(1);
  });

  test('overflow takes half of the longest, from its head', () => {
    const flows = { a: burst(9), b: burst(3, { start: '0.1 ms' }) };
    const run = simulate({ link: { discipline: 'fq', queue: 10 }, flows, duration: '50 ms' });
    expect(run.all('drop')).toMatchObject([2, 3, 4, 5].map((segment) => ({ flow: 'a', segment })));
  });

  test('among equals, overflow takes from the one whose turn is first', () => {
    // One of a's is being sent. Then a, b and c have two each, and d's is the seventh in room for six.
    const flows = { a: burst(3), b: burst(2), c: burst(2), d: burst(1) };
    const run = simulate({ link: { discipline: 'fq', queue: 6 }, flows, duration: '50 ms' });
    expect(run.all('drop')).toMatchObject([{ flow: 'a', segment: 2 }]);
  });
});

describe('packets of no size', () => {
  const tcp = { header: 0, handshake: true };

  test.each(Object.keys(DISCIPLINES))('%s lets a short transfer through, both ways', (discipline) => {
    const run = simulate({ link: { discipline, reverse: { discipline } }, tcp, flow: { send: '8 segments' } });
    expect([run.flow.delivered, run.link.drops]).toEqual([8000, 0]);
  });

  test('can overflow flow queues, beside one that is empty', () => {
    // While a's one segment is being sent, three SYNs arrive at room for two.
    const flows = { a: { send: '1 segment', tcp: { handshake: false } }, b: burst(1, { count: 3, start: '0.1 ms' }) };
    const run = simulate({ link: { discipline: 'fq', queue: 2 }, tcp, flows });
    expect(run.all('drop')).toMatchObject([{ flow: 'b1' }]);
  });
});

test('RED counts the packets that passed between two signals', () => {
  const discipline = { type: 'red', min: 1, max: 1000, weight: 1, 'max-p': 1 };
  const drops = simulate({ link: { discipline }, flow: burst(200), duration: '1 ms' }).all('drop');
  const said = drops.map(({ why }) => Number(/after (\d+) packets? unharmed/.exec(why)![1]));
  // The third segment is the first to find one waiting.
  expect(said).toEqual(drops.map(({ segment }, at) => segment - (drops[at - 1]?.segment ?? 2) - 1));
  expect(said.length).toBeGreaterThan(5);
});
