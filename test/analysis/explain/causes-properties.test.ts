// What must hold of every cause and title, in every example and in random scenarios.
import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { causesOf } from '../../../src/analysis/explain/causes';
import { nextCongestionEvent } from '../../../src/analysis/step/navigation';
import { titleOf } from '../../../src/analysis/explain/title';
import { EventKind } from '../../../src/engine/trace/events';
import { Recording } from '../../../src/engine/trace/recording';
import { readWithFiles } from '../../support/examples';
import { randomScenario } from '../../support/random-scenario';
import { scenarioOf } from '../../support/run';

const NONSENSE = /undefined|NaN|null|Infinity|unlimited segment|segment 0\b|−\d|^$|: $/;
const SIZE = String.raw`(\d[\d .]*) (segment|B)s?`;
const QUOTES = {
  cwnd: new RegExp(`cwnd (?:was|of) ${SIZE}`),
  ssthresh: new RegExp(`ssthresh (?:to|at) ${SIZE}`),
  rwnd: new RegExp(`receiver’s window of ${SIZE}`),
  flight: new RegExp(`${SIZE} unacknowledged`),
  pipe: new RegExp(`${SIZE} in flight`),
};

/** The first few stops of each kind, and the first few retransmissions. */
function rowsToExplain(recording: Recording): number[] {
  const byKind = new Map<string, number[]>();
  const add = (row: number) => {
    const { event, rule } = recording.row(row);
    const rows = byKind.get(`${event} ${rule}`) ?? [];
    if (rows.length < 4) byKind.set(`${event} ${rule}`, [...rows, row]);
  };
  for (let row = -1, n = 0; n < 200 && (row = nextCongestionEvent(recording, row, 1)) >= 0; n++) add(row);
  const isResend = (kind: EventKind) => kind === EventKind.Retransmit;
  for (let row = -1, n = 0; n < 20 && (row = recording.find(row + 1, 1, isResend)) >= 0; n++) add(row);
  return [...byKind.values()].flat();
}

function check(recording: Recording) {
  for (const row of rowsToExplain(recording)) {
    const { flow } = recording.row(row);
    const { mss } = recording.scenario.flows.find(({ name }) => name === flow)!.tcp;
    expect(titleOf(recording, row)).not.toMatch(NONSENSE);
    if (recording.stops.at(row)) expect(titleOf(recording, row)).not.toMatch(/^(ACK [\d ]+ arrives|Round)/);
    for (const { row: place, time, text } of causesOf(recording, row)) {
      expect(text).not.toMatch(NONSENSE);
      expect(Number.isInteger(place) && place >= 0 && place < recording.rows, text).toBe(true);
      const pointedAt = recording.row(place);
      expect([pointedAt.flow, pointedAt.time], text).toEqual([flow, expect.closeTo(time, 8)]);
      for (const [name, quote] of Object.entries(QUOTES)) {
        const [, number, unit] = quote.exec(text) ?? [];
        if (number === undefined) continue;
        const value = pointedAt[name as keyof typeof QUOTES]! / (unit === 'B' ? 1 : mss);
        expect(Math.abs(Number(number.replaceAll(' ', '')) - value), text).toBeLessThan(0.0051);
      }
    }
  }
}

const examples = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.tcp.yaml'),
);

it.each(examples)('the causes of %s point at rows that show their numbers', (name) => {
  for (const { scenario } of readWithFiles(`examples/${name}`).variants)
    if (scenario.model === 'packets') check(Recording.of(scenario));
});

it('so do those of random scenarios', () => {
  const property = fc.property(randomScenario, (file) => check(Recording.of(scenarioOf(file))));
  const { PROPERTY_SEED = 7, PROPERTY_RUNS = 150 } = process.env;
  fc.assert(property, { seed: Number(PROPERTY_SEED), numRuns: Number(PROPERTY_RUNS), endOnFailure: true });
});
