import { expect, test } from 'vitest';
import { about, RTT, SEGMENT_TIME, simulate } from '../../support/run';

const tcp = { 'initial-window': 10 };

test('a burst of three', () => {
  const { flow, link, metrics } = simulate({ tcp, flow: { send: '3 kB', start: '1 s' } });
  const end = 1 + RTT + 2 * SEGMENT_TIME;
  expect(metrics.end).toEqual(about(end));
  expect(flow).toMatchObject({ delivered: 3000, sent: 3, finish: about(end), rtt_mean: about(RTT + SEGMENT_TIME) });
  expect(flow.goodput).toBeCloseTo(24_000 / (end - 1), 3);
  // The second waits for one segment's time, and the third for two.
  const share = about((3 * SEGMENT_TIME) / end);
  expect(link).toMatchObject({ utilization: share, queue_mean: share, queue_max: 2, drops: 0 });
});

test('an unfinished flow counts what was acknowledged, over the whole run', () => {
  const { flow } = simulate({ duration: '200 ms' });
  expect(flow).toMatchObject({ delivered: 1000, goodput: 40_000, finish: null, sent: 3 });
});

test('fairness is Jain’s index of the goodputs', () => {
  const flows = { a: { tcp: { 'initial-window': 1 } }, b: { tcp: { 'initial-window': 3 } } };
  expect(simulate({ flows, duration: '200 ms' }).metrics.fairness).toEqual(about((1 + 3) ** 2 / (2 * (1 + 9))));
});

test.each([
  ['was lost', { drop: [1] }, { needless_retransmits: 0, fast_retransmits: 1, timeouts: 0 }],
  ['went on to arrive', { hold: [{ segment: 1, by: '80 ms' }] }, { needless_retransmits: 1, fast_retransmits: 1 }],
  ['had arrived', { 'drop-acks': ['1-10'] }, { needless_retransmits: 1, fast_retransmits: 0, timeouts: 1 }],
])('a retransmission whose first copy %s', (_, orders, counts) => {
  expect(simulate({ tcp, flow: { send: '10 kB', ...orders } }).flow).toMatchObject({
    sent: 11,
    retransmits: 1,
    ...counts,
  });
});
