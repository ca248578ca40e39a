import { expect, test } from 'vitest';
import type { PacketSimulation } from '../../../src/engine/packet-simulation';
import type { TcpFlow } from '../../../src/engine/tcp/tcp-flow';
import { Recording } from '../../../src/engine/trace/recording';
import { rowsOf, scenarioOf } from '../../support/run';

const scenario = scenarioOf(`
duration: 40 s
links: { wire: { rate: 10 Mbps, delay: 10 ms, queue: 20 packets, loss: 0.2% } }
flows:
  a: { tcp: { algorithm: sack }, hold: [{ segment: 5000, by: 30 ms }] }
  b: { tcp: { algorithm: newreno }, drop: [{ every: 700 }] }
  c: { tcp: { algorithm: tahoe }, reverse: true }
`);
const rows = rowsOf(Recording.of(scenario));

test('pages that were let go are made again exactly, in any order', () => {
  const small = Recording.of(scenario, { cachedRows: 1 });
  expect(small.index.length).toBeGreaterThan(2);
  expect(small.isCached(0)).toBe(false);
  expect(small.rows).toBe(rows.length);
  const differing = rows.findLastIndex((row, i) => JSON.stringify(small.row(i)) !== JSON.stringify(row));
  expect(differing).toBe(-1);
});

test('the engine can be inspected as it was at any row', () => {
  const small = Recording.of(scenario, { cachedRows: 1 });
  for (const share of [0.9, 0.1, 0.5, 0]) {
    const row = Math.floor(share * rows.length);
    const cwnd = small.inspect(row, (simulation) => {
      const flow = (simulation as PacketSimulation).flows.find(({ settings }) => settings.name === rows[row].flow);
      return (flow as TcpFlow).connection.cwnd;
    });
    expect(cwnd).toBe(rows[row].cwnd);
  }
});

test('a run keeps its last pages, and all of them if they fit', () => {
  const cached = (cachedRows: number) => {
    const recording = Recording.of(scenario, { cachedRows });
    return recording.index.map((_, page) => recording.isCached(page));
  };
  expect(cached(2 * rows.length)).not.toContain(false);
  const half = cached(rows.length / 2);
  expect([half[0], ...half.slice(-2)]).toEqual([false, true, true]);
});
