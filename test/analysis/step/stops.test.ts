import fc from 'fast-check';
import { expect, it } from 'vitest';
import { causesOf } from '../../../src/analysis/explain/causes';
import { nextCongestionEvent, type Direction } from '../../../src/analysis/step/navigation';
import { titleOf } from '../../../src/analysis/explain/title';
import { Recording } from '../../../src/engine/trace/recording';
import { randomScenario } from '../../support/random-scenario';
import { scenarioOf, simulate } from '../../support/run';

function stopsOf(recording: Recording, direction: Direction = 1, flow?: number) {
  const rows: number[] = [];
  for (
    let row = direction > 0 ? -1 : recording.rows;
    (row = nextCongestionEvent(recording, row, direction, flow)) >= 0;
  )
    rows.push(row);
  return rows;
}

const titlesOf = ({ recording }: { recording: Recording }) => stopsOf(recording).map((row) => titleOf(recording, row));

it('takes a burst of drops, of verdicts and of partial ACKs as one stop each', () => {
  const tcp = { algorithm: 'sack', recovery: 'rack', 'initial-window': 30 };
  expect(titlesOf(simulate({ tcp, flow: { send: '100 segments', drop: ['2-13'] } })).slice(0, 5)).toEqual([
    '12 segments are dropped',
    'Fast retransmit',
    '11 segments are judged lost',
    '11 partial ACKs arrive',
    'Recovery ends',
  ]);
});

it('stops at each of NewReno’s partial ACKs, and at drops that are rounds apart', () => {
  const run = simulate({
    tcp: { algorithm: 'newreno', 'initial-window': 10 },
    flow: { send: '100 segments', drop: [2, 4, 6, 70] },
  });
  expect(titlesOf(run).slice(0, 6)).toEqual([
    'Segments 2, 4 and 6 are dropped',
    'Fast retransmit',
    'A partial ACK arrives',
    'A partial ACK arrives',
    'Recovery ends',
    'Segment 70 is dropped',
  ]);
});

it('takes the marks before an echo as one stop', () => {
  const run = simulate({
    tcp: { ecn: true, 'initial-window': 10 },
    link: { discipline: { type: 'step', threshold: 3 }, ecn: true },
  });
  expect(titlesOf(run).slice(0, 2)).toEqual([
    expect.stringMatching(/^\d+ segments are marked/),
    'A congestion mark is echoed',
  ]);
});

it('titles the end of slow start by that, and not by its ACK', () => {
  expect(titlesOf(simulate({ tcp: { ssthresh: 8 } }))).toEqual(['Slow start ends']);
});

it('follows BBR through its phases, a change of link, and the fall of its estimate', () => {
  const run = simulate({
    duration: '12 s',
    tcp: { algorithm: 'bbr' },
    link: { changes: [{ at: '4 s', rate: '4 Mbps' }] },
    flow: { send: undefined },
  });
  expect(titlesOf(run)).toEqual([
    'BBR begins to drain',
    'BBR begins to probe for bandwidth',
    'The link slows to 4 Mbps',
    // The last sample to leave the filter may span the change.
    expect.stringMatching(/^BBR’s bandwidth estimate falls to [34]\.\d+ Mbps$/),
    'BBR begins to probe the RTT',
    'BBR begins to probe for bandwidth',
  ]);
  const [, , change, fall] = stopsOf(run.recording);
  expect([run.rows[change - 1].time < 4, run.rows[change].time >= 4]).toEqual([true, true]);
  expect(causesOf(run.recording, fall).at(-1)).toMatchObject({
    row: change,
    text: expect.stringMatching(/slowed to 4 Mbps at 4 s/) as string,
  });
});

it('says how long ago a link changed, if nothing has happened since', () => {
  const changes = [
    { at: '0.3 s', down: true },
    { at: '2 s', down: false },
  ];
  expect(titlesOf(simulate({ link: { changes } }))).toContainEqual(
    expect.stringMatching(/^The link comes back up \(1\.\d+ s ago\)$/),
  );
});

it('stops at the same rows in both directions, and from inside a burst', () => {
  const property = fc.property(randomScenario, fc.nat(), (file, pick) => {
    const recording = Recording.of(scenarioOf(file));
    const stops = stopsOf(recording);
    expect(stopsOf(recording, -1).reverse()).toEqual(stops);
    expect(recording.flowNames.flatMap((_, flow) => stopsOf(recording, 1, flow)).sort((a, b) => a - b)).toEqual(stops);
    const row = pick % recording.rows;
    expect(nextCongestionEvent(recording, row, 1)).toBe(stops.find((stop) => stop > row) ?? -1);
    expect(nextCongestionEvent(recording, row, -1)).toBe(stops.findLast((stop) => stop < row) ?? -1);
  });
  fc.assert(property, { seed: 8, numRuns: 40, endOnFailure: true });
});

it('steps through a long run without replaying any of it', () => {
  const recording = Recording.of(scenarioOf('duration: 60 s\ntcp: { algorithm: bbr }'), { cachedRows: 1 });
  expect(stopsOf(recording).length).toBeGreaterThan(10);
  expect(recording.index.slice(0, -1).some((_, page) => recording.isCached(page))).toBe(false);
});
