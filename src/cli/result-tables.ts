import { hasSeveralFlows } from '../analysis/results/chosen-flows';
import type { ClassroomTable } from '../analysis/results/classroom-table';
import { showMetric } from '../analysis/results/metric-text';
import type { RunResult } from '../analysis/results/results';
import type { FlowMetrics, LinkMetrics } from '../engine/trace/metrics';
import { formatCell } from '../units/format-cell';
import { measuredText } from '../units/measured-text';
import { formatTable } from './table';

const FLOW_COLUMNS: Partial<Record<keyof FlowMetrics, string>> = {
  finish: 'finish',
  goodput: 'goodput',
  sent: 'sent',
  drops: 'drops',
  retransmits: 'resent',
  needless_retransmits: 'needless',
  fast_retransmits: 'fast',
  timeouts: 'timeouts',
  rtt_mean: 'mean RTT',
};

const TIME_COLUMNS: Partial<Record<keyof FlowMetrics, string>> = {
  transfer_time: 'transfer',
  rtt_p50: 'p50 RTT',
  rtt_p95: 'p95 RTT',
  rtt_p99: 'p99 RTT',
};

const LINK_COLUMNS: Partial<Record<keyof LinkMetrics, string>> = {
  utilization: 'utilization',
  drops: 'drops',
  marks: 'marks',
  queue_mean: 'mean queue',
  queue_max: 'max queue',
  wait_mean: 'mean wait',
  wait_p95: 'p95 wait',
};

function table(runs: RunResult[], noun: 'flow' | 'link', columns: Record<string, string>): string {
  const rows = runs.flatMap((run) =>
    run[`${noun}s`].map((part) => {
      const values: Record<string, unknown> = { ...part };
      return [
        run.variant,
        part.name,
        ...Object.keys(columns).map((metric) => showMetric(metric, values[metric] as number | null)),
      ];
    }),
  );
  return formatTable([['variant', noun, ...Object.values(columns)], ...rows], 2);
}

function runTable(runs: RunResult[]): string {
  const compete = hasSeveralFlows(runs);
  const areMeasured = runs.some(({ measured }) => measured);
  const rows = runs.map(({ variant, throughput, fairness, measured }) => [
    variant,
    showMetric('throughput', throughput),
    ...(compete ? [showMetric('fairness', fairness)] : []),
    ...(areMeasured ? [measuredText(measured)] : []),
  ]);
  const heading = ['variant', 'throughput', ...(compete ? ['fairness'] : []), ...(areMeasured ? ['measured'] : [])];
  return formatTable([heading, ...rows], 1);
}

/** The metrics of packet-level runs: those of the flows, in two tables to fit a terminal, the links and the runs. */
function packetTables(runs: RunResult[]): string[] {
  const corrupt = runs.some(({ flows }) => flows.some((flow) => flow.corrupted > 0));
  const addsToGoodput = ({ flows, throughput, measured }: RunResult): boolean =>
    flows.length > 1 || measured !== undefined || throughput !== flows.at(0)?.goodput;
  return [
    table(runs, 'flow', { ...FLOW_COLUMNS, ...(corrupt && { corrupted: 'corrupted' }) }),
    table(runs, 'flow', TIME_COLUMNS),
    ...(runs.some(({ links }) => links.length > 0) ? [table(runs, 'link', LINK_COLUMNS)] : []),
    ...(runs.some(addsToGoodput) ? [runTable(runs)] : []),
  ];
}

function exerciseTable(variant: string, { columns, rows, summary }: ClassroomTable): string {
  const lines = formatTable([['variant', ...columns], ...rows.map((row) => [variant, ...row.map(formatCell)])], 1);
  return summary ? `${lines}${summary}\n` : lines;
}

/** An exercise's table for each classroom run, then the metrics of the others. */
export function resultTables(runs: RunResult[]): string[] {
  const packets = runs.filter((run) => !run.table);
  const exercises = runs.flatMap((run) => (run.table ? [exerciseTable(run.variant, run.table)] : []));
  return packets.length > 0 ? [...exercises, ...packetTables(packets)] : exercises;
}
