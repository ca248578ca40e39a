import { expect, test } from 'vitest';
import { about, RTT, simulate } from '../../../support/run';

const pausing = (idle: string, wait: string) =>
  simulate({
    tcp: { idle, ssthresh: 4, 'initial-window': 2 },
    flow: { send: [{ write: '30 kB' }, { wait }, { write: '9 kB' }] },
  });

test.each([
  ['keep', []],
  ['restart', [2000]],
  ['restart-on-receive', [2000]],
])('after a pause, %s restarts with %j', (idle, windows) => {
  expect(pausing(idle, '5 s').column('idle-restart', 'cwnd')).toEqual(windows);
});

test('RFC 2861 halves cwnd for each idle RTO, and remembers ¾ of it', () => {
  const tcp = { idle: 'rfc2861', 'initial-window': 16, ssthresh: 4 };
  const { all } = simulate({ tcp, flow: { send: [{ write: '1 kB' }, { wait: '2.5 s' }, { write: '1 kB' }] } });
  expect(all('decay')).toMatchObject([{ cwnd: 4000, ssthresh: 12_000 }]);
});

test('RFC 2861 moves an unused window halfway to what was used', () => {
  const flow = { send: [{ write: '1 kB', every: '300 ms', times: 9 }] };
  expect(simulate({ tcp: { idle: 'rfc2861', 'initial-window': 15 }, flow }).column('decay', 'cwnd')).toEqual([
    8000, 4500,
  ]);
});

test.each([
  ['always', 9000],
  ['when-limited', 4000],
])('with grow: %s, five lone segments leave cwnd at %i B', (grow, cwnd) => {
  const flow = { send: [{ write: '1 kB', every: 'acked', times: 5 }] };
  expect(
    simulate({ tcp: { grow, 'initial-window': 4 }, flow })
      .column('ack', 'cwnd')
      .at(-1),
  ).toBe(cwnd);
});

test('pacing spreads a slow-start window over half a round trip', () => {
  const [first, second] = simulate({ tcp: { pacing: true, handshake: true, 'initial-window': 10 } }).column(
    'send',
    'time',
  );
  expect(second - first).toEqual(about(0.10008 / 2 / 10));
});

test('max-burst limits what one write lets out', () => {
  const times = simulate({ tcp: { 'max-burst': 3, 'initial-window': 10 } }).column('send', 'time');
  expect(times.slice(0, 4)).toEqual([0, 0, 0, about(RTT)]);
});

test('of two small writes at once, Nagle holds the second until the first is acknowledged', () => {
  const run = simulate({ tcp: { nagle: true }, flow: { send: [{ write: '100 B' }, { write: '100 B' }] } });
  expect(run.all('send')).toMatchObject([
    { length: 100, time: 0 },
    { length: 100, time: run.all('ack')[0].time },
  ]);
});

test('Nagle gathers small writes until the first is acknowledged', () => {
  const flow = { send: [{ write: '10 B', every: '10 ms', times: 6 }] };
  expect(simulate({ tcp: { nagle: true }, flow }).column('send', 'length')).toEqual([10, 50]);
});
