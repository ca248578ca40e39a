import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runPoint } from '../../../src/analysis/sweep/point';
import { measure } from '../../../src/engine/simulate';
import type { RunMetrics } from '../../../src/engine/trace/metrics';
import { Recording } from '../../../src/engine/trace/recording';
import type { Scenario } from '../../../src/scenario/model';
import { dataLegs, directionOf, packetSize } from '../../../src/scenario/path';
import { readScenario } from '../../../src/scenario/read';
import { plainScenario, randomScenario } from '../../support/random-scenario';
import { about, RTT, scenarioOf, SEGMENT_TIME, simulate } from '../../support/run';
import { TAKING_TURNS } from '../../support/taking-turns';

/** A percentile is right to 1%. */
const near = (value: number) => expect.toSatisfy((got: number) => Math.abs(got / value - 1) < 0.01);

const burst = { send: '100 segments', tcp: { 'initial-window': 100 } };

// The first takes the short cut for links that never change.
describe.each([
  ['drop-tail', {}],
  ['fq', { discipline: 'fq' }],
])('a burst of 100 through %s, of which the nth waits for n − 1 others', (_, link) => {
  test('over the whole run', () => {
    const run = simulate({ link, flow: { ...burst, start: '1 s' } });
    const transfer = RTT + 99 * SEGMENT_TIME;
    expect(run.metrics.throughput).toEqual(about(800_000 / (1 + transfer)));
    expect(run.flow).toMatchObject({
      transfer_time: about(transfer),
      rtt_p50: near(RTT + 49 * SEGMENT_TIME),
      rtt_p95: near(RTT + 94 * SEGMENT_TIME),
      rtt_p99: near(RTT + 98 * SEGMENT_TIME),
    });
    expect(run.link).toMatchObject({ wait_mean: about(49.5 * SEGMENT_TIME), wait_p95: near(94 * SEGMENT_TIME) });
  });

  test('a packet that still waits at the end has no wait', () => {
    const run = simulate({ link, flow: burst, duration: `${10.5 * SEGMENT_TIME} s` });
    expect(run.link.wait_mean).toEqual(about(5 * SEGMENT_TIME));
  });

  test('measured from the middle of the 90th, for 20 segments’ time', () => {
    const [from, to] = [89.5 * SEGMENT_TIME, 109.5 * SEGMENT_TIME];
    const run = simulate({ link, flow: burst, measure: { from: `${from} s`, to: `${to} s` } });
    // The last ten wait 0.5, 1.5, … 9.5 in the period, and 90 to 99 in all.
    expect(run.link).toMatchObject({
      utilization: about(10.5 / 20),
      queue_mean: about(50 / 20),
      wait_mean: about(94.5 * SEGMENT_TIME),
      queue_max: 99,
    });
    // The 42nd is arriving as it begins. The 43rd to the 61st arrive in it, and the first 13 ACKs.
    const rate = expect.closeTo((19 * 8000) / (to - from), 3);
    expect(run.flow).toMatchObject({ goodput: rate, rtt_mean: about(RTT + 6 * SEGMENT_TIME) });
    expect(run.flow).toMatchObject({ delivered: 100_000, sent: 100, transfer_time: about(RTT + 99 * SEGMENT_TIME) });
    expect(run.metrics).toMatchObject({ throughput: rate, measured: { from: about(from), to: about(to) } });
  });
});

test.each([1.2, 1.204, 1.208])('a short period from %f s shows no more than the link’s rate', (from) => {
  const file = {
    links: { l: { rate: '1 Mbps' } },
    measure: { from: `${from} s`, to: `${from + 0.1} s` },
    duration: '2 s',
  };
  expect(measure(scenarioOf(file)).throughput).toBeLessThanOrEqual(1e6);
});

test('what waited behind a hole does not count for the moment when the hole is filled', () => {
  // All but the first arrive by 155 ms. That one is resent at 1 s.
  const flow = { ...burst, drop: 1, tcp: { ...burst.tcp, recovery: 'timeout' } };
  const { metrics } = simulate({ flow, measure: { from: '1 s' } });
  expect(metrics.throughput).toBeCloseTo(8000 / RTT, 3);
});

test('throughput leaves UDP out, whose goodput is measured too', () => {
  // A packet every 10 ms.
  const flows = { a: { send: '1 segment', start: '1.005 s' }, u: { udp: '832 kbps' } };
  const { metrics } = simulate({ flows, duration: '3 s', measure: { from: '1 s', to: '2 s' } });
  expect([metrics.throughput, metrics.flows[1].goodput]).toEqual([8000, 800_000]);
});

test('fairness leaves out a flow that did not run in the period', () => {
  const fairness = (period: string) => measure(scenarioOf(`${TAKING_TURNS}measure: ${period}`)).fairness;
  expect(['{ from: 0.4 s }', '{ to: 0.9 s }', '{ from: 0.2 s, to: 0.4 s }'].map(fairness)).toEqual([
    about(1),
    about(1),
    null,
  ]);
});

test('a run that ends before the period has measured nothing', () => {
  const { metrics, flow, link } = simulate({ flow: { send: '1 segment' }, measure: { from: '1 s' } });
  expect(metrics).toMatchObject({ throughput: 0, fairness: null, measured: { from: about(RTT), to: about(RTT) } });
  expect([flow.goodput, flow.rtt_p95, link.utilization, link.wait_mean]).toEqual([0, null, 0, null]);
});

test.each([
  ['', 'transfer_time == 101.08 ms and rtt_p99 == 101.08 ms and wire.wait_p95 == 0', true],
  ['', 'throughput == 3 kB / 1.10108 s and goodput == 3 kB / 101.08 ms', true],
  ['  bulk: { start: 2 s }\nduration: 3 s', 'transfer_time == 101.08 ms', true],
  ['duration: 1.05 s', 'transfer_time < 1 s', false],
  // Slow start doubles the window each round trip, and the third round's ACKs come between 303 and 307 ms.
  ['  b: { start: 2 s }\nduration: 3 s\nmeasure: { from: 2.32 s, to: 2.39 s }', 'mean(b.cwnd) == 8 segments', true],
])('with %j added, %s is %s', (more, line, passed) => {
  const { expectations } = runPoint(readScenario(`${TAKING_TURNS}${more}\nexpect: ["${line}"]`), 0);
  expect(expectations).toMatchObject([{ passed }]);
});

test.each([
  ['measure: { from: 5 s, to: 4 s }', '4 s', 'must come after'],
  ['measure: { from: 30 s }', '30 s', 'longer `duration`'],
  ['measure: { from: 3 s }\nflows: { a: { stop: 2 s } }', '3 s', '`stop` later'],
  ['measure: { from: 40 s }\nduration: 50', '50', 'needs a unit'],
  ['model: rounds\nrounds: 3\nmeasure: { from: 1 s }', 'measure', 'is for `model: packets`'],
])('%j is refused at %s', (text, place, advice) => {
  const found = readScenario(text).diagnostics.map(({ span, message }) => [text.slice(span.start, span.end), message]);
  expect(found).toEqual([[place, expect.stringContaining(advice)]]);
});

describe('over random scenarios', () => {
  const period = fc
    .tuple(fc.integer({ min: 0, max: 1000 }), fc.integer({ min: 1, max: 1500 }))
    .map(([from, length]) => ({ from: `${from} ms`, to: `${from + length} ms` }));
  const files = fc.tuple(fc.oneof(randomScenario, plainScenario), period);
  const options = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 100) };

  /** The bits that the last links of the flows' paths can carry in the time measured, and what crosses its edges. */
  function capacity({ links, flows }: Scenario, { end, measured }: RunMetrics): number {
    const tcp = flows.filter(({ udp }) => udp === 0);
    const lastLinks = new Set(tcp.map((flow) => directionOf(links, dataLegs(flow).at(-1))));
    const largest = 8 * Math.max(...tcp.map((flow) => packetSize(flow.tcp)));
    const bits = [...lastLinks].map(({ rate, delay, jitter, reorderBy, changes }) => {
      const fastest = Math.max(rate, ...changes.map((change) => change.rate ?? 0));
      if (!measured) return fastest * end;
      // What the link sent earlier can arrive in the period: a packet that had begun, and those that were delayed.
      const delays = [delay, ...changes.map((change) => change.delay ?? delay)];
      const lateness = jitter + reorderBy + Math.max(...delays) - Math.min(...delays);
      return fastest * (measured.to - measured.from + lateness) + largest;
    });
    const held = measured ? tcp.flatMap(({ hold }) => hold).length : 0;
    return bits.reduce((sum, each) => sum + each, held * largest);
  }

  test('throughput never exceeds what the links carry', () => {
    const property = fc.property(files, ([file, measured]) => {
      for (const scenario of [scenarioOf(file), scenarioOf({ ...file, measure: measured })]) {
        const metrics = measure(scenario);
        // Old data that is taken for new was never carried.
        if (metrics.flows.some(({ corrupted }) => corrupted > 0)) continue;
        const { from, to } = metrics.measured ?? { from: 0, to: metrics.end };
        expect(metrics.throughput * (to - from)).toBeLessThanOrEqual(capacity(scenario, metrics));
      }
    });
    fc.assert(property, options);
  });

  test('`measure` changes no count, and recording changes nothing that it measures', () => {
    const counts = ({ end, flows, links }: RunMetrics) => [
      end,
      flows.map(({ delivered, finish, transfer_time, sent, drops }) => [delivered, finish, transfer_time, sent, drops]),
      links.map(({ drops, marks, queue_max }) => [drops, marks, queue_max]),
    ];
    const property = fc.property(files, ([file, measured]) => {
      const scenario = scenarioOf({ ...file, measure: measured });
      const metrics = measure(scenario);
      expect(counts(metrics)).toEqual(counts(measure(scenarioOf(file))));
      expect(Recording.of(scenario).metrics).toEqual(metrics);
    });
    fc.assert(property, options);
  });
});
