import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { causesOf } from '../../src/analysis/explain/causes';
import { stateAt, statesAt } from '../../src/analysis/step/state-at';
import { GO_TO } from '../../src/debug/protocol';
import { Recording } from '../../src/engine/trace/recording';
import { ROW_FIELDS, type TraceRow } from '../../src/engine/trace/row';
import { randomScenario } from '../support/random-scenario';
import { FILES, record, rowsOf, scenarioOf } from '../support/run';
import { Client } from './client';

const steps = fc.array(fc.constantFrom('next', 'stepIn', 'stepOut'), { minLength: 1, maxLength: 10 });
const places = fc.array(fc.nat(100_000), { minLength: 6, maxLength: 6 });

/** The number that a variable shows now, without its unit. */
const shown = (text: string) => parseFloat(text.split('→').at(-1)!.replaceAll(' ', ''));

function expectRow(variables: Record<string, string>, row: TraceRow, mss: number) {
  expect(ROW_FIELDS.map((name) => variables[`Event.trace row.${name}`])).toEqual(
    ROW_FIELDS.map((name) => String(row[name])),
  );
  if (!('Sender.cwnd' in variables)) return;
  for (const name of ['cwnd', 'ssthresh', 'flight', 'rwnd'] as const) {
    if (row[name] === null) expect(variables[`Sender.${name}`]).toMatch(/(unlimited|none)$/);
    else expect(shown(variables[`Sender.${name}`])).toBeCloseTo(row[name] / mss, 1);
  }
  expect(variables['Sender.state'].split(' ').at(-1)).toBe(row.state ?? 'none');
}

/** The matcher's own comparison is slow over thousands of rows, so it is left to show a difference. */
function expectSameRows(rows: TraceRow[], expected: TraceRow[]) {
  if (!isDeepStrictEqual(rows, expected)) expect(rows).toEqual(expected);
}

it('n steps back undo n steps forward, and each stop shows its row of the trace', async () => {
  const property = fc.asyncProperty(randomScenario, steps, async (file, commands) => {
    const recording = Recording.of(scenarioOf(file));
    const { flows } = recording.scenario;
    const client = await Client.launch(JSON.stringify(file), { files: FILES });
    const seen = [await client.variables()];
    for (const command of commands) {
      const { row, threadId } = await client.move(command);
      seen.unshift(await client.variables());
      expectRow(seen[0], recording.row(row), flows[threadId! - 1].tcp.mss);
    }
    for (const variables of seen.slice(1)) {
      await client.move('stepBack');
      expect(await client.variables()).toEqual(variables);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 25, endOnFailure: true });
});

it('a run of many pages shows the same wherever it was before', async () => {
  const text = 'duration: 60 s\ntcp: { algorithm: sack }';
  const [client, recording] = [await Client.launch(text), Recording.of(scenarioOf(text))];
  const edges = recording.index.slice(1, 4).flatMap(({ firstRow }) => [firstRow - 1, firstRow]);
  expect(edges).toHaveLength(6);
  const seen = new Map<number, object>();
  for (const row of [...edges, ...edges, ...edges.toReversed()]) {
    await client.move(GO_TO, { row });
    const variables = await client.variables();
    expectRow(variables, recording.row(row), 1460);
    if (seen.has(row)) expect(variables).toEqual(seen.get(row));
    seen.set(row, variables);
  }
});

it('every frame of every thread can be looked at, anywhere', async () => {
  const property = fc.asyncProperty(randomScenario, places, async (file, rows) => {
    const recording = Recording.of(scenarioOf(file));
    const client = await Client.launch(JSON.stringify(file), { files: FILES });
    for (const row of rows) {
      await client.move(GO_TO, { row: row % recording.rows });
      for (let thread = 1; thread <= recording.flowNames.length; thread++)
        for (const { id } of await client.stack(thread)) {
          // `tcp` and `ack` are shown as the code has them.
          const worded = Object.entries(await client.variables(id)).filter(([name]) => !/\.(tcp|ack)(\.|$)/.test(name));
          expect(worded.join()).not.toMatch(/undefined|NaN|Infinity/);
        }
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 15, endOnFailure: true });
});

it('causes are whole sentences, and looking changes no later row', () => {
  const property = fc.property(randomScenario, places, (file, picks) => {
    const { rows } = record(file);
    const recording = Recording.of(scenarioOf(file));
    for (const pick of picks) stateAt(recording, pick % rows.length, pick % recording.flowNames.length);
    const [earlier, later] = [picks[0] % rows.length, picks[1] % rows.length].sort((a, b) => a - b);
    expect(statesAt(recording, earlier, later, 0)).toEqual([
      stateAt(recording, earlier, 0),
      stateAt(recording, later, 0),
    ]);
    const explained = rows.flatMap(({ event }, row) => (/retransmit|timeout/.test(event) ? [row] : []));
    for (const row of explained.slice(0, 25)) {
      const causes = causesOf(recording, row);
      expect(causes.length).toBeGreaterThan(0);
      for (const cause of causes) {
        expect(cause.text).not.toMatch(/undefined|NaN|\bnone\b|unlimited|segment 0\b|−\d|^$|: $/);
        expect(rows[cause.row].flow).toBe(rows[row].flow);
      }
    }
    // The page that is being looked into runs on to its end, and the next is made from there.
    const after = Recording.of(scenarioOf(file), { cachedRows: 1 });
    for (const pick of picks) stateAt(after, pick % rows.length, 0);
    expectSameRows(rowsOf(after, true), rows);
    expect(stateAt(recording, rows.length - 1, 0)).toEqual(stateAt(Recording.of(scenarioOf(file)), rows.length - 1, 0));
  });
  fc.assert(property, { seed: 6, numRuns: 50, endOnFailure: true });
});
