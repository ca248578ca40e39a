import { expect, test } from 'vitest';
import { ONE_WAY, simulate } from '../../support/run';

/** A packet each 2.08 ms unless told otherwise: half of the link. */
const udp = (link: object, rate = '4 Mbps') =>
  simulate({ link, flow: { send: undefined, udp: rate }, duration: '10 s' });

const isSorted = (values: number[]) => values.every((value, i) => i === 0 || value >= values[i - 1]);

test('UDP sends at its rate, headers included', () => {
  expect(udp({}).flow.sent).toBe(Math.ceil(10 / 0.00208));
});

test('bursts lose p / (p + r) of the packets, 1 / r in a row', () => {
  const { flow, column } = udp({ loss: { 'good-to-bad': '5%', 'bad-to-good': '25%' } });
  const lost = column('drop', 'segment');
  const bursts = lost.filter((segment, i) => segment !== lost[i - 1] + 1).length;
  expect(flow.drops / flow.sent).toBeCloseTo(1 / 6, 1);
  expect(lost.length / bursts).toBeCloseTo(4, 0);
});

test('jitter delays within its bound, and keeps order', () => {
  const arrivals = udp({ jitter: '10 ms' }).all('receive');
  const extra = arrivals.map(({ time, segment }) => time - (segment - 1) * 0.00208 - ONE_WAY);
  expect(isSorted(arrivals.map((row) => row.segment))).toBe(true);
  expect(Math.max(...extra)).toBeCloseTo(0.01, 3);
});

test('reordering delays its share, and loses nothing', () => {
  const { flow, all, column } = udp({ reorder: { share: '20%', by: '10 ms' } });
  expect(all('delayed').length / flow.sent).toBeCloseTo(0.2, 1);
  expect([isSorted(column('receive', 'segment')), flow.drops]).toEqual([false, 0]);
});

test('duplication delivers its share twice', () => {
  const segments = udp({ duplicate: '20%' }).column('receive', 'segment');
  expect(segments.length / new Set(segments).size).toBeCloseTo(1.2, 1);
});

test('random drop takes a waiting packet, never the arrival', () => {
  const { rows } = udp({ discipline: 'random-drop', queue: 10 }, '10 Mbps');
  const ages = rows.flatMap((row, i) =>
    row.event === 'drop' && rows[i - 1].event === 'send' ? [rows[i - 1].segment - row.segment] : [],
  );
  expect(Math.min(...ages)).toBe(1);
  expect(Math.max(...ages)).toBeGreaterThanOrEqual(10);
});

test('RED settles where its drops match the overload', () => {
  // A fifth must go. Evenly spread gaps drop about 2p, so p ≈ 0.1: a fifth of the way from min to max.
  const { link, flow } = udp({ discipline: { type: 'red', min: 10, max: 60, 'max-p': 0.5, weight: 0.05 } }, '10 Mbps');
  expect(flow.drops / flow.sent).toBeCloseTo(0.2, 1);
  expect(link.queue_mean).toBeCloseTo(20, -1);
});
