import { expect } from 'vitest';
import type { EventName } from '../../src/engine/trace/events';
import { Recording } from '../../src/engine/trace/recording';
import type { TraceRow } from '../../src/engine/trace/row';
import type { Files } from '../../src/scenario/files/files';
import { readScenario } from '../../src/scenario/read';
import { STARTER } from './own-files';
import { TRACES } from './traces';

/** What any test's scenario can name. */
export const FILES: Files = { ...TRACES, 'starter.ts': { text: STARTER } };

/** The scenario of a valid file, given as text or as data, with the files that it names. `FILES` are always there. */
export function scenarioOf(file: string | object, variant?: string, files?: Files) {
  const { variants, diagnostics } = readScenario(typeof file === 'string' ? file : JSON.stringify(file), {
    files: { ...FILES, ...files },
  });
  const found = variants.find(({ name }) => variant === undefined || name === variant);
  if (!found) throw new Error(`No such run: ${JSON.stringify(diagnostics)}`);
  return found.scenario;
}

export const rowsOf = (recording: Recording, withWhy = false) =>
  Array.from({ length: recording.rows }, (_, row) => recording.row(row, withWhy));

/** Records a file, and offers its rows by event. */
export function record(file: string | object, files?: Files) {
  const recording = Recording.of(scenarioOf(file, undefined, files));
  const rows = rowsOf(recording, true);
  const all = (event: EventName) => rows.filter((row) => row.event === event);
  const column = <K extends keyof TraceRow>(event: EventName, field: K) => all(event).map((row) => row[field]);
  const { metrics } = recording;
  return { recording, rows, all, column, metrics, flow: metrics.flows[0], link: metrics.links[0] };
}

// The path of `simulate`, in seconds: 8 Mbps and 50 ms each way, for segments of 1040 B and ACKs of 40 B.
export const DELAY = 0.05;
export const SEGMENT_TIME = 0.00104;
export const ACK_TIME = 0.00004;
export const ONE_WAY = SEGMENT_TIME + DELAY;
export const RTT = ONE_WAY + ACK_TIME + DELAY;

/** One flow of 1000 B segments, with no handshake, on a path whose arithmetic is easy. Other keys go to the top level. */
export function simulate({ tcp, flow, link, ...top }: Record<string, unknown>, files?: Files) {
  return record(
    {
      links: { wire: { rate: '8 Mbps', delay: '50 ms', queue: 'unlimited', ...(link as object) } },
      tcp: { mss: 1000, handshake: false, ...(tcp as object) },
      flows: { a: { send: '40 segments', ...(flow as object) } },
      ...top,
    },
    files,
  );
}

/** Matches a number to within rounding. */
export const about = (value: number) => expect.closeTo(value, 7);
