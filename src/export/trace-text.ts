// A run's events as CSV or JSON Lines, a page at a time.
import { frameOf } from '../capture/rules';
import { isReplayed } from '../engine/simulation';
import { readRow, ROW_FIELDS, TRACE_FIELDS, type TraceRow } from '../engine/trace/row';
import { Tracer } from '../engine/trace/tracer';
import type { Scenario } from '../scenario/model';
import { csvLine } from './csv';

/** Only a capture's rows have a frame: the one that shows the event, or from which it is inferred. */
type Line = TraceRow & { frame?: number | null };

function* traceLines(scenario: Scenario, explain: boolean, line: (row: Line) => string): Generator<string> {
  const names = scenario.flows.map((flow) => flow.name);
  const hasFrames = isReplayed(scenario);
  for (const page of new Tracer(scenario).pages()) {
    yield Array.from({ length: page.rows }, (_, row) => {
      const read: Line = readRow(page, row, names, explain);
      if (hasFrames) read.frame = frameOf(page.notesOf(row));
      return line(read);
    }).join('');
  }
}

export function* traceCsv(scenario: Scenario, explain: boolean): Generator<string> {
  const fields: (keyof Line)[] = [...(explain ? TRACE_FIELDS : ROW_FIELDS)];
  if (isReplayed(scenario)) fields.push('frame');
  yield csvLine(fields);
  yield* traceLines(scenario, explain, (row) => csvLine(fields.map((field) => row[field])));
}

export const traceJsonl = (scenario: Scenario, explain: boolean): Generator<string> =>
  traceLines(scenario, explain, (row) => `${JSON.stringify(row)}\n`);
