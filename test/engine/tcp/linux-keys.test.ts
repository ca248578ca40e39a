// The mechanisms of `profile: linux`, each turned on alone. Cuts and undos have files of their own.
import { expect, test } from 'vitest';
import { about, record, RTT, simulate } from '../../support/run';
import { byRule, sentPerDuplicate, variablesAt } from '../inspect';

const TWENTY = { 'initial-window': 20, ssthresh: 20 };

test.each([
  [false, 0.2],
  [true, 0],
])('with `ack-pushed: %s`, the end of a write waits %f s for its ACK', (pushed, wait) => {
  const run = simulate({ tcp: { ack: 'delayed', 'ack-pushed': pushed }, flow: { send: '1 segment' } });
  expect(run.flow.finish).toEqual(about(RTT + wait));
});

test('an autotuned window opens by two segments for each, and each is acknowledged', () => {
  const run = simulate({
    tcp: { autotune: true, ack: 'delayed', 'initial-window': 12 },
    flow: { send: '12 segments' },
  });
  expect(run.rows[0].rwnd).toBe(65_000);
  expect(run.column('ack', 'rwnd').slice(0, 9)).toEqual(
    [67, 69, 71, 73, 75, 77, 79, 81, 81.408].map((kB) => kB * 1000),
  );
  expect(run.column('ack', 'ack').slice(7)).toEqual([8000, 9000, 11_000, 12_000]);
});

test('the buffer grows with the flow, unless the scenario gives its size', () => {
  const largest = (tcp: object) =>
    Math.max(...simulate({ tcp: { autotune: true, ...tcp }, flow: { send: '2 MB' } }).column('ack', 'rwnd'));
  // Twice what a round trip of this path carries.
  expect(largest({})).toBeGreaterThan(200_000);
  expect(largest({ 'receive-window': '90 kB' })).toBe(90_000);
});

test.each([
  [0.1, 26],
  [1, 256],
  [3, 768],
])('on a wheel of 4 ms, a timer of %f s fires on tick %i', (rto, tick) => {
  const run = simulate({ tcp: { timer: { wheel: '4 ms', initial: `${rto} s` } }, flow: { send: '1 kB', drop: [1] } });
  expect(byRule(run, 'timer-wheel')[0]).toMatchObject({ event: 'timeout', time: about(tick * 0.004) });
});

test('the first segments are not paced', () => {
  const together = (count: number) =>
    simulate({ tcp: { algorithm: 'bbr', 'initial-window': 12, 'unpaced-segments': count } })
      .column('send', 'time')
      .filter((time) => time === 0).length;
  expect([together(0), together(10)]).toEqual([1, 10]);
});

test('BBR paces below its estimate by the margin', () => {
  const rate = (margin: string) =>
    simulate({ tcp: { algorithm: 'bbr', 'pacing-margin': margin } }).all('send')[0].pacing_rate;
  expect(rate('1%') / rate('0%')).toEqual(about(0.99));
});

test('BBR leaves room for ACKs that come in bunches', () => {
  const run = (extra: boolean) =>
    simulate({ tcp: { algorithm: 'bbr', ack: 8, 'extra-acked': extra }, flow: { send: 'forever' }, duration: '4 s' });
  const [plain, roomy] = [run(false), run(true)];
  const [last, extra] = [roomy.all('ack').at(-1), variablesAt(roomy, roomy.all('ack').at(-1)).extra_acked as number];
  expect(extra).toBeGreaterThanOrEqual(8000);
  expect(last.cwnd - plain.all('ack').at(-1).cwnd).toBeCloseTo(extra, -3);
});

test.each([
  ['prr', [0, 0, 2, 2, 2]],
  ['prr-linux', [0, 0, 1, 1, 1]],
])('after heavy loss, `%s` answers the duplicates with %j segments', (reduction, sent) => {
  const run = simulate({ tcp: { ...TWENTY, recovery: 'sack', reduction }, flow: { drop: ['1-15'] } });
  expect(sentPerDuplicate(run).slice(0, 5)).toEqual(sent);
});

test.each([
  ['lost-again', [10_000]],
  ['unrepaired', [10_000, 5000]],
])('when recovery ends with a loss unrepaired, `second-cut: %s` cuts to %j', (choice, cuts) => {
  const tcp = { ...TWENTY, recovery: 'rack', reduction: 'prr', 'second-cut': choice };
  const run = simulate({ tcp, flow: { send: '99 segments', drop: [{ segment: 1, times: 2 }, 22] } });
  expect(run.column('fast-retransmit', 'ssthresh')).toEqual(cuts);
});

test.each([
  [false, 1],
  [true, 0],
])('with `restart-on-resend: %s`, three round trips of repair meet %i timeouts of 250 ms', (restart, timeouts) => {
  const timer = { estimator: 'fixed', initial: '250 ms', 'restart-on-resend': restart };
  const tcp = { ...TWENTY, recovery: 'rack', reduction: 'prr', timer };
  expect(simulate({ tcp, flow: { send: '99 segments', drop: [{ segment: 1, times: 3 }] } }).flow.timeouts).toBe(
    timeouts,
  );
});

test('a SACK gives a sample of the RTT', () => {
  const samples = (choice: string) =>
    simulate({ tcp: { ...TWENTY, recovery: 'sack', timer: { samples: choice } }, flow: { drop: [1] } }).column(
      'dupack',
      'rtt',
    );
  expect(samples('every-ack')[0]).toBeNull();
  // The SACK option adds 10 B to the ACK.
  expect(samples('sacks-too')[0]).toEqual(about(RTT + 0.00001));
});

test('Linux’s deviation hardly moves when the RTT falls, and its spread comes down by quarters', () => {
  const samples = ['100 ms', '200 ms', '20 ms', '100.9375 ms'];
  const { rows } = record({ model: 'timer', tcp: { timer: { estimator: 'linux', min: 0 } }, samples });
  const [second, third] = [50 + (100 - 50) / 4, 62.5 + (92.5 - 62.5) / 32];
  const spread = 4 * third - (4 * third - 4 * 0.75 * third) / 4;
  const expected = [100 + 4 * 50, 112.5 + 4 * second, 100.9375 + 4 * third, 100.9375 + spread];
  expect(rows.slice(-4).map(({ rto }) => 1000 * rto)).toEqual(expected.map(about));
});

test.each([
  [false, RTT + 0.15],
  [true, 0.15],
])('with `shared: %s`, the probe goes at %f s', (shared, time) => {
  const timer = { estimator: 'fixed', initial: '150 ms', shared };
  const run = simulate({
    tcp: { recovery: 'rack', 'initial-window': 2, timer },
    flow: { send: '4 kB', drop: ['2-4'] },
  });
  expect(run.all('probe')[0].time).toEqual(about(time));
});

test('once the path has reordered by more than three, a SACK grows the window', () => {
  const tcp = { recovery: 'rack', avoidance: 'whole-segments', 'initial-window': 20 };
  const hold = [{ segment: 1, by: '2.5 ms' }];
  const growing = (more: object[]) =>
    byRule(
      simulate({
        tcp: { ...tcp, undo: 'timestamps' },
        flow: { send: '99 kB', hold: [...more, { segment: 60, by: '5 ms' }] },
      }),
      'grow-on-sack',
    );
  expect(growing(hold)).toEqual([]);
  expect(growing([{ segment: 1, by: '6 ms' }]).length).toBeGreaterThan(0);
});
