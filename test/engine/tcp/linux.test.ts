import { expect, test } from 'vitest';
import { about, simulate } from '../../support/run';
import { variablesAt } from '../inspect';

const linux = (flow: object, tcp = {}) => simulate({ tcp: { profile: 'linux', handshake: true, ...tcp }, flow });

test('the first 16 segments are acknowledged singly, then each second one', () => {
  const run = linux({ send: '30 segments' }, { autotune: false });
  const singly = Array.from({ length: 16 }, (_, i) => 1000 * (i + 1));
  expect(run.column('ack', 'ack').slice(0, 18)).toEqual([...singly, 18_000, 20_000]);
  expect(variablesAt(run, run.all('receive')[5]).quick_acks_left).toBe(16 - 6);
});

test('with the window opening, 23 are, as the kernel does with segments of 1448 B', () => {
  const acks = linux({ send: '30 segments' }, { mss: 1448 }).column('ack', 'ack');
  expect(acks.slice(21, 25).map((ack) => ack / 1448)).toEqual([22, 23, 25, 27]);
});

test('a pause brings quick ACKs back', () => {
  const run = linux({ send: [{ write: '30 kB' }, { wait: '2 s' }, { write: '10 kB' }] }, { autotune: false });
  const acks = run.column('ack', 'ack').filter((ack) => ack > 30_000);
  expect(acks.slice(0, 4)).toEqual([31_000, 32_000, 33_000, 34_000]);
});

test('on a steady path the RTO comes down to SRTT + 200 ms', () => {
  const { srtt, rto } = linux({ send: [{ write: '1 kB', every: 'acked', times: 60 }] }).rows.at(-1);
  expect(rto).toEqual(about(srtt + 0.2));
});

test.each([
  [0.9, []],
  [1.5, [2]],
  [2.5, [4]],
])('a silence of %f RTOs divides cwnd by %j', (rtos, divisors) => {
  const send = (wait: number) => [{ write: '150 kB' }, { wait: `${wait} s` }, { write: '1 kB' }];
  const tcp = { 'slow-start': 'abc' };
  const before = linux({ send: send(60) }, tcp);
  const { cwnd, rto } = before.all('ack').at(-2);
  const run = linux({ send: send(before.all('send')[149].time - before.all('send')[0].time + rtos * rto) }, tcp);
  expect(run.column('idle-restart', 'cwnd')).toEqual(divisors.map((divisor) => cwnd / divisor));
  expect(before.column('idle-restart', 'cwnd')).toEqual([10_000]);
});
