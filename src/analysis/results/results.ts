// What `run --json` prints.
import { isReplayed } from '../../engine/simulation';
import type { LinkMetrics, RunMetrics } from '../../engine/trace/metrics';
import { classroomTable, type ClassroomTable } from './classroom-table';
import type { FinishedRun } from '../expect/run-data';

export const RESULT_FORMAT = 1;

/** The dotted keys of a sweep, and their values at one point. */
export type Parameters = Record<string, number | string | boolean>;

export interface RunResult extends RunMetrics {
  variant: string;
  /** It is a capture's, and was not simulated. */
  observed?: true;
  parameters?: Parameters;
  /** The exercise's table, in the classroom models. */
  table?: ClassroomTable;
}

export interface ExpectationResult {
  text: string;
  /** Null if the expression names every variant that it reads. */
  variant: string | null;
  passed: boolean;
  /** The values on both sides, such as "SACK.finish = 4.54 s, Reno.finish = 7.05 s". */
  values: string;
  parameters?: Parameters;
}

export interface FileResult {
  format: typeof RESULT_FORMAT;
  runs: RunResult[];
  expectations: ExpectationResult[];
}

export const runResultOf = ({ variant, scenario, metrics }: FinishedRun): RunResult => ({
  variant,
  ...(isReplayed(scenario) && { observed: true }),
  ...metrics,
  table: classroomTable(scenario) ?? undefined,
});

/** The link that stands for a run where there is room for only one. A classroom model has none. */
export const busiestLink = ({ links }: RunMetrics): LinkMetrics | undefined =>
  links.toSorted((a, b) => b.utilization - a.utilization).at(0);
