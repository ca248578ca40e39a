import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cellsOf, lawAt, runMetric } from '../../../src/analysis/sweep/cells';
import { runPoint } from '../../../src/analysis/sweep/point';
import { estimate } from '../../../src/analysis/sweep/statistics';
import { measure } from '../../../src/engine/simulate';
import { readScenario } from '../../../src/scenario/read';
import { about, RTT, scenarioOf } from '../../support/run';

// Student's t at 0.975, from a printed table.
it.each([
  [1, 12.706],
  [4, 2.776],
  [10, 2.228],
  [11, 2.201],
  [15, 2.131],
  [20, 2.086],
  [30, 2.042],
  [120, 1.98],
])('the interval with %i degrees of freedom is %f standard errors', (freedom, t) => {
  // The numbers 1 to n have the variance n (n + 1) / 12.
  const count = freedom + 1;
  const { mean, margin } = estimate(Array.from({ length: count }, (_, at) => at + 1))!;
  expect(mean).toBe((count + 1) / 2);
  expect(margin! / Math.sqrt((count + 1) / 12)).toBeCloseTo(t, 3);
});

it('gives one sample no interval, and no mean where a sample is missing', () => {
  expect([estimate([3]), estimate([3, null])]).toEqual([{ mean: 3, margin: null, samples: 1 }, null]);
});

it.each([
  // The one segment is resent after the initial RTO of 1 s, so that Karn's rule leaves the flow with no RTT.
  ['{ send: 1 segment, drop: 1 }', about(1 + RTT)],
  ['{ udp: 8 kbps, start: 0.5 s, stop: 1 s }', about(RTT)],
  ['{ send: 1 segment, drop: { segment: 1, times: 9 } }', null],
])('the finish of a run beside the flow %s is the latest of TCP’s', (other, finish) => {
  const text = `duration: 2 s\nlinks: { l: { rate: 8 Mbps, delay: 50 ms } }\ntcp: { mss: 1000, handshake: false }
flows: { a: { send: 1 segment }, b: ${other} }`;
  expect(runMetric(measure(scenarioOf(text)), 'finish')).toEqual(finish);
});

it('SACK follows the square-root law within 25% from 0.01% to 1% loss', { timeout: 60_000 }, () => {
  const file = readScenario(readFileSync('examples/sweeps/square-root-law.tcp.yaml', 'utf8'));
  const cells = cellsOf(
    file.sweep,
    Array.from({ length: 25 }, (_, point) => runPoint(file, point)),
  );
  for (const [at, loss] of [0.0001, 0.0003, 0.001, 0.003, 0.01].entries()) {
    const { runs, point, variant } = cells[at];
    const law = ((1460 * 8) / 0.1) * Math.sqrt(1.5 / loss);
    expect(runs).toHaveLength(5);
    expect(lawAt(file, point, variant)! / law).toBeCloseTo(1, 2);
    expect(Math.abs(estimate(runs.map((run) => runMetric(run, 'goodput')))!.mean / law - 1)).toBeLessThan(0.25);
  }
});
