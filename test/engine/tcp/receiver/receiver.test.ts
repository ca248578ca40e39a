import { expect, test } from 'vitest';
import { Recording } from '../../../../src/engine/trace/recording';
import { about, rowsOf, RTT, scenarioOf, simulate } from '../../../support/run';

test.each([
  ['delayed', 2000],
  [5, 5000],
  ['bsd43', 12_000],
])('ack: %s first acknowledges %i B of a 32-segment window', (ack, bytes) => {
  expect(simulate({ tcp: { algorithm: 'none', 'receive-window': 32, ack } }).column('ack', 'ack')[0]).toBe(bytes);
});

test('a lone segment waits for ack-delay', () => {
  expect(simulate({ tcp: { ack: 'delayed' }, flow: { send: '1 segment' } }).flow.finish).toEqual(about(RTT + 0.2));
});

const slowReader = (tcp: object, flow = {}) =>
  simulate({
    tcp: { 'receive-window': 4, 'initial-window': 4, 'read-rate': '2 kB/s', ...tcp },
    flow: { send: '10 kB', ...flow },
  });

test.each([
  ['both', 1000],
  ['sender', 1000],
  ['receiver', 1000],
])('silly-window avoidance (%s) keeps segments at %i B', (ends, length) => {
  expect(Math.min(...slowReader({ 'sws-avoidance': ends }).column('send', 'length').slice(0, 6))).toBe(length);
});

test('without it, segments shrink to what was read', () => {
  expect(slowReader({ 'sws-avoidance': 'none' }).column('send', 'length')).toContain(100);
});

test('a probe survives the loss of the window update, and is no timeout', () => {
  const { flow, column } = slowReader({}, { 'drop-acks': ['5-6'] });
  expect(column('probe', 'time')[0]).toEqual(about(column('ack', 'time')[3] + 1));
  expect(flow).toMatchObject({ delivered: 10_000, timeouts: 0 });
});

test.each([
  ['per-ack', 5000],
  ['byte-counting', 2000],
])('an ACK divided in four takes a %s sender to %i B', (avoidance, cwnd) => {
  expect(simulate({ tcp: { misbehave: 'ack-division', avoidance } }).column('ack', 'cwnd')[3]).toBe(cwnd);
});

test.each([
  [false, 50],
  [true, 11],
])('with cap-inflation %s, 50 forged duplicates add %i segments', (cap, segments) => {
  const tcp = { misbehave: 'dupack-spoofing', 'initial-window': 10, 'cap-inflation': cap };
  const { column } = simulate({ tcp, flow: { send: '200 segments' } });
  expect(column('dupack', 'cwnd')[49]).toBe(5500 + segments * 1000);
});

test.each([false, true])(
  'a segment held for a whole wrap corrupts the stream, unless timestamps (%s)',
  (timestamps) => {
    const tcp = { mss: 1024, 'sequence-bits': 14, 'receive-window': 8, 'initial-window': 8, timestamps };
    const outcomes = Array.from({ length: 12 }, (_, i) => {
      const hold = [{ segment: 2, by: `${250 + 50 * i} ms` }];
      const { flow, all } = simulate({ tcp, flow: { send: '100 segments', hold } });
      expect(flow.corrupted).toBe(1024 * all('misread').length);
      return flow.corrupted > 0;
    });
    expect(outcomes.includes(true)).toBe(!timestamps);
  },
);

test('a window under two segments lists the rule for the part of it that is left', () => {
  const file = {
    tcp: { mss: 1000, 'initial-window': 4, 'receive-window': '1500 B' },
    flows: { a: { send: [{ write: '600 B' }, { wait: '1 ms' }, { write: '5 kB' }] } },
  };
  const recording = Recording.of(scenarioOf(file));
  expect(rowsOf(recording).find((row) => row.rule === 'small-segment')).toMatchObject({ length: 900 });
  expect(recording.rulesOf(0).map(({ id }) => id)).toContain('small-segment');
});
