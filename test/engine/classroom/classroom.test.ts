import { expect, test } from 'vitest';
import { classroomTable } from '../../../src/analysis/results/classroom-table';
import { measure } from '../../../src/engine/simulate';
import { readScenario } from '../../../src/scenario/read';
import { about, scenarioOf } from '../../support/run';

test.each([
  ['dupacks', {}, [9, 4, 5, 6, 7]],
  ['dupacks', { 'after-dupacks': 'ssthresh+3' }, [9, 7, 8, 9, 10]],
  ['dupacks', { halve: 'up' }, [9, 5, 6, 7, 8]],
  ['dupacks', { halve: 'exact' }, [9, 4.5, 5.5, 6.5, 7.5]],
  ['timeout', { halve: 'up' }, [9, 1, 2, 4, 5]],
  ['timeout', { halve: 'up', clamp: false }, [9, 1, 2, 4, 8]],
  ['timeout', { 'after-timeout': 'initial-window' }, [9, 9, 10, 11, 12]],
])('a loss by %s at 9 segments, with %j', (by, conventions, windows) => {
  const tcp = { algorithm: 'reno', 'initial-window': 9 };
  const scenario = scenarioOf({ model: 'rounds', rounds: 5, tcp, losses: [{ round: 1, by }], conventions });
  expect(classroomTable(scenario)!.rows.map((row) => row[1])).toEqual(windows);
});

test('the timer table follows RFC 6298 §2.2, §2.3 and §5.5', () => {
  const tcp = { timer: { estimator: 'rfc6298', min: 0 } };
  expect(classroomTable(scenarioOf({ model: 'timer', samples: ['100 ms', '180 ms', 'timeout'], tcp }))!.rows).toEqual([
    [1, 100, 100, 50, 300],
    [2, 180, 110, 57.5, 340],
    [3, 'timeout', 110, 57.5, 680],
  ]);
});

test.each([
  ['model: rounds\nrounds: 3\ntcp: { pacing: true }', 'tcp.pacing'],
  ['model: timer\nsamples: [1 s]\ntcp: { ssthresh: 4 }', 'tcp.ssthresh'],
  ['model: timer\nsamples: [1 s]\ntcp: { timer: { karn: false } }', 'tcp.timer.karn'],
  ['model: timer\nsamples: [1 s]\ntcp: { timer: { samples: every-ack } }', 'tcp.timer.samples'],
  ['model: rounds\nrounds: 3\ntcp: { slow-start: abc }', 'tcp.slow-start: abc'],
])('a key that the model does not read is refused: %j', (text, key) => {
  expect(JSON.stringify(readScenario(text).diagnostics)).toContain(`does not read \`${key}\``);
});

const tableOf = (keys: object) => classroomTable(scenarioOf({ model: 'rounds', ...keys }))!;

function columnOf(keys: object, name: string) {
  const { columns, rows } = tableOf(keys);
  return rows.map((row) => row[columns.indexOf(name)]);
}

test('a size to send ends the table, which then has bytes and time', () => {
  const keys = { send: '9500 B', rtt: '200 ms', tcp: { mss: 1000, 'initial-window': 1 } };
  expect(columnOf(keys, 'sent')).toEqual([1, 2, 4, 3]);
  expect(columnOf(keys, 'sent (B)')).toEqual([1000, 2000, 4000, 2500]);
  expect(columnOf(keys, 'end (ms)')).toEqual([200, 400, 600, 800]);
  expect(tableOf(keys).summary).toMatch(/^It sends 9\.5.kB in 4.rounds \(800.ms\)/);
  expect(tableOf({ ...keys, rounds: 2 }).summary).toMatch(/only 3.kB of 9\.5.kB/);
  expect(tableOf({ ...keys, columns: 'time' }).columns.slice(-3)).toEqual(['cwnd after', 'start (ms)', 'end (ms)']);
  expect(measure(scenarioOf({ model: 'rounds', ...keys })).flows[0]).toMatchObject({ finish: 0.8, delivered: 9500 });
});

test.each([
  [8, {}, [7, 8, 4, 5, 6, 7, 8, 4]],
  ['640 kbps', {}, [7, 8, 4, 5, 6, 7, 8, 4]],
  [8, { 'at-capacity': 'fits' }, [7, 8, 9, 4, 5, 6, 7, 8]],
  [8, { 'capacity-loss': 'timeout' }, [7, 8, 1, 2, 4, 5, 6, 7]],
])('a capacity of %s, with %j', (capacity, conventions, windows) => {
  const tcp = { mss: 1000, 'initial-window': 7, ssthresh: 2 };
  expect(columnOf({ rounds: 8, capacity, conventions, tcp }, 'cwnd')).toEqual(windows);
});

/** Rounds of a second. With these, a loss at 90 segments gives K = ∛(27 / 1) = 3 s. */
const cubic = (losses: object[], algorithm: object, rounds: number, rtt = '1 s') =>
  columnOf(
    { rounds, rtt, losses, tcp: { 'initial-window': 90, algorithm: { type: 'cubic', c: 1, ...algorithm } } },
    'cwnd',
  );

const dupacksIn = (round: number) => ({ round, by: 'dupacks' });

test('CUBIC follows (t − K)³ + W_max', () => {
  expect(cubic([dupacksIn(1)], {}, 8)).toEqual([90, 63, 82, 89, 90, 91, 98, 117]);
});

test('CUBIC aims lower after a loss below the last W_max', () => {
  const [peak, cut] = [(82 * 1.7) / 2, 82 * 0.7];
  const next = (1 - Math.cbrt(peak - cut)) ** 3 + peak;
  expect(cubic([dupacksIn(1), dupacksIn(3)], {}, 5).slice(3)).toEqual([about(cut), about(next)]);
});

test('CUBIC’s curve starts flat after a timeout, and grows by half at most', () => {
  const windows = cubic([{ round: 1, by: 'timeout' }], { 'reno-friendly': false }, 13);
  expect(windows).toEqual([90, 1, 2, 4, 8, 16, 32, 63, 64, 71, 90, 127, 188]);
  expect(cubic([{ round: 1, by: 'timeout' }], { c: 100 }, 9).at(-1)).toBe(1.5 * 63);
});

test('with short rounds CUBIC keeps up with Reno, at 3 × 0.3 / 1.7 a round', () => {
  expect(cubic([dupacksIn(1)], {}, 4, '1 ms').slice(2)).toEqual([about(63 + 9 / 17), about(63 + 18 / 17)]);
});

test('an exercise’s key in a packet-level scenario says where it belongs', () => {
  expect(readScenario('send: 1 MB').diagnostics[0].message).toContain('`flows.NAME.send`');
});
