import { stateAt } from '../../src/analysis/step/state-at';
import type { TraceRow } from '../../src/engine/trace/row';
import type { simulate } from '../support/run';

type Run = ReturnType<typeof simulate>;

/** The debugger's variables at a row, by name: the first flow's sender and receiver, and the first link's queue. */
export function variablesAt({ recording, rows }: Run, row: TraceRow) {
  const { sender, receiver, queues } = stateAt(recording, rows.indexOf(row), 0);
  return Object.fromEntries([...sender, ...receiver, ...queues[0].readings].map(({ name, value }) => [name, value]));
}

/** The rows on which a rule applied. */
export const byRule = ({ rows }: Run, id: string) => rows.filter(({ rules }) => rules?.split(' ').includes(id));

/** How many segments went out in answer to each duplicate ACK. */
export function sentPerDuplicate({ rows, all }: Run) {
  const sends = rows.filter(({ event }) => event === 'send' || event === 'retransmit');
  return all('dupack').map(({ time }) => sends.filter((row) => row.time === time).length);
}
