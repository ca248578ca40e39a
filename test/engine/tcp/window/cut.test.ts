// What a loss takes its share of.
import { expect, test } from 'vitest';
import { simulate } from '../../../support/run';

const firstCut = (tcp: object, event: 'fast-retransmit' | 'timeout' = 'fast-retransmit') =>
  simulate({ tcp: { 'initial-window': 20, ssthresh: 20, ...tcp }, flow: { send: '99 segments', drop: [1] } }).column(
    event,
    'ssthresh',
  )[0];

test.each([
  ['smaller', 5000],
  ['flight', 5000],
  ['cwnd', 10_000],
])('with 10 segments in flight of a window of 20, `%s` gives %i B', (base, ssthresh) => {
  const tcp = { 'cut-from': base, 'receive-window': 10 };
  expect(firstCut(tcp)).toBe(ssthresh);
  expect(firstCut({ ...tcp, recovery: 'timeout' }, 'timeout')).toBe(ssthresh);
  expect(firstCut({ ...tcp, algorithm: 'cubic' })).toBe(1.4 * ssthresh);
});

test('Reno’s second fast retransmit halves the window, not all that inflation let out', () => {
  const cuts = (base: string) =>
    simulate({
      tcp: { 'initial-window': 20, ssthresh: 20, 'cut-from': base },
      flow: { send: '99 segments', drop: [1, 3] },
    }).column('fast-retransmit', 'ssthresh');
  expect(cuts('smaller')).toEqual([10_000, 5000]);
  // 18 duplicates let segments 21 to 28 out, so that 3 to 28 are outstanding.
  expect(cuts('flight')).toEqual([10_000, 13_000]);
});

test('whole segments round the cut down', () => {
  const odd = { 'initial-window': 21, ssthresh: 21 };
  expect([firstCut(odd), firstCut({ ...odd, avoidance: 'whole-segments' })]).toEqual([10_500, 10_000]);
});

test.each([
  ['when-limited', 11_000],
  ['while-used', 20_000],
])('with 10 segments in flight, `grow: %s` stops slow start at %i B', (grow, cwnd) => {
  const run = simulate({ tcp: { grow, 'receive-window': 10 }, flow: { send: '200 segments' } });
  expect(run.rows.at(-1).cwnd).toBe(cwnd);
});

test('an event’s sentences come in the order in which its rules ran', () => {
  const tcp = { algorithm: 'cubic', 'initial-window': 100, ssthresh: 100 };
  const [why] = simulate({ tcp, flow: { send: '300 segments', drop: [1] } }).column('fast-retransmit', 'why');
  expect(why).toMatch(/taken as lost.*W_max = .*100\s000 B.*ssthresh = .*70\s000 B.*cwnd = /);
});
