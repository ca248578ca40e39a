import { busiestLink, type RunResult } from '../analysis/results/results';
import type { FlowMetrics, LinkMetrics } from '../engine/trace/metrics';
import type { FlowMetric, LinkMetric, RunMetric } from '../scenario/expression/vocabulary';
import { csvLine, type Cell } from './csv';

export interface ResultSheet {
  file: string;
  /** The swept keys. They are given apart from the runs, so that an empty shard has the same columns. */
  keys: string[];
  runs: RunResult[];
}

type Columns = Record<string, (flow: FlowMetrics, run: RunResult, link: LinkMetrics | undefined) => Cell>;

const ofFlow = (...metrics: FlowMetric[]): Columns =>
  Object.fromEntries(metrics.map((metric) => [metric, (flow) => flow[metric]]));
const ofRun = (...metrics: RunMetric[]): Columns =>
  Object.fromEntries(metrics.map((metric) => [metric, (_flow, run) => run[metric]]));
const ofLink = (...metrics: LinkMetric[]): Columns =>
  Object.fromEntries(metrics.map((metric) => [metric, (_flow, _run, link) => link?.[metric]]));

/** Columns keep their places from release to release, so a new one goes last. */
const COLUMNS: Columns = {
  flow: ({ name }) => name,
  ...ofFlow('delivered', 'goodput', 'finish', 'sent', 'retransmits', 'needless_retransmits', 'fast_retransmits'),
  ...ofFlow('timeouts', 'drops', 'rtt_mean', 'corrupted'),
  ...ofRun('end', 'fairness'),
  link: (_flow, _run, link) => link?.name,
  ...ofLink('utilization'),
  link_drops: (_flow, _run, link) => link?.drops,
  ...ofLink('marks', 'queue_mean', 'queue_max'),
  ...ofRun('throughput'),
  ...ofFlow('transfer_time', 'rtt_p50', 'rtt_p95', 'rtt_p99'),
  ...ofLink('wait_mean', 'wait_p95'),
};

/** A line for each flow of each run, with the run's busiest link beside it. */
export function* resultsCsv(sheets: ResultSheet[]): Generator<string> {
  const keys = [...new Set(sheets.flatMap((sheet) => sheet.keys))];
  const readers = Object.values(COLUMNS);
  yield csvLine(['file', 'variant', ...keys, ...Object.keys(COLUMNS)]);
  for (const { file, runs } of sheets) {
    for (const run of runs) {
      const link = busiestLink(run);
      const labels: Cell[] = [file, run.variant, ...keys.map((key) => run.parameters?.[key])];
      yield run.flows.map((flow) => csvLine([...labels, ...readers.map((read) => read(flow, run, link))])).join('');
    }
  }
}
