import { expect, test } from 'vitest';
import { about, record, RTT, simulate } from '../../../support/run';

const timeouts = (timer: object, samples: string[]) =>
  record({ model: 'timer', samples, tcp: { timer: { min: 0, ...timer } } }).column('ack', 'rto');

test('RFC 793 doubles a mean that keeps 0.9 of itself', () => {
  expect(timeouts({ estimator: 'rfc793' }, ['1 s', '2 s'])).toEqual([about(2), about(2 * 1.1)]);
});

test.each([2, 4])('Jacobson adds %i deviations (appendices A and C)', (k) => {
  expect(timeouts({ estimator: 'jacobson', k }, ['1 s', '2 s'])).toEqual([about(1 + k / 2), about(1.125 + k * 0.625)]);
});

test('scaled integers truncate (appendix A.2)', () => {
  // In ticks: sa = 16 and sv = 4; then e = 3, sa = 19, sv = 4 + 3 − 1; then e = −1, sa = 18, sv = 6 + 1 − 1.
  const timer = { estimator: 'jacobson-integer', tick: '500 ms' };
  expect(timeouts(timer, ['1 s', '2.5 s', '500 ms'])).toEqual([(2 + 4) / 2, (2 + 6) / 2, (2 + 6) / 2]);
});

test('a fixed timer learns nothing', () => {
  expect(timeouts({ estimator: 'fixed', initial: '700 ms' }, ['1 s', '5 s'])).toEqual([0.7, 0.7]);
});

test.each([
  ['jacobson', 1],
  ['rfc6298', 1.5],
])('started between ticks, a 1 s %s timer expires at %f s', (estimator, at) => {
  const flow = { send: '1 segment', start: '200 ms', drop: [1] };
  expect(simulate({ tcp: { timer: { estimator, tick: '500 ms' } }, flow }).column('timeout', 'time')).toEqual([at]);
});

test('without backoff, timeouts are evenly spaced', () => {
  const flow = { send: '1 segment', drop: [{ segment: 1, times: 3 }] };
  expect(simulate({ tcp: { timer: { backoff: false } }, flow }).column('timeout', 'time')).toEqual([1, 2, 3]);
});

test('after a retransmission, Karn takes no sample, its absence a long one, and timestamps a true one', () => {
  const sample = (tcp: object) => simulate({ tcp, flow: { send: '1 segment', drop: [1] } }).column('ack', 'rtt');
  expect(sample({})).toEqual([null]);
  expect(sample({ timer: { karn: false } })).toEqual([about(1 + RTT)]);
  expect(sample({ timestamps: true })).toEqual([about(RTT + 2 * 12e-6)]);
});

test('timestamps give a sample for each ACK', () => {
  expect(
    simulate({ tcp: { timestamps: true } })
      .column('ack', 'rtt')
      .filter(Boolean),
  ).toHaveLength(40);
});
