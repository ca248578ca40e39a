// Runs' metrics beside each other, with the difference from a baseline.
import type { RunMetrics } from '../../engine/trace/metrics';
import { formatNumber } from '../../units/format';
import { measuredText } from '../../units/measured-text';
import { hasSeveralFlows } from '../results/chosen-flows';
import { dimensionOf, showMetric } from '../results/metric-text';
import { runMetric } from '../sweep/cells';

export interface MetricComparison {
  metric: string;
  /** One for each run. `difference` is empty for the baseline, and where there is none. */
  cells: { value: number | null; text: string; difference: string }[];
}

const COMPARED = [
  'finish',
  'transfer_time',
  'throughput',
  'goodput',
  'sent',
  'retransmits',
  'needless_retransmits',
  'fast_retransmits',
  'timeouts',
  'drops',
  'marks',
  'corrupted',
  'rtt_mean',
  'rtt_p50',
  'rtt_p95',
  'rtt_p99',
  'utilization',
  'queue_mean',
  'queue_max',
  'wait_mean',
  'wait_p95',
  'fairness',
];

/** Shown only if some run has any. */
const UNUSUAL = ['marks', 'corrupted', 'needless_retransmits'];

/** Counts differ by a number, shares by points, and the rest by a percentage, or from nothing by an amount. */
function differenceOf(metric: string, value: number | null, base: number | null): string {
  if (value === null || base === null) return '';
  const dimension = dimensionOf(metric);
  if (base === 0 && value > 0 && dimension !== 'share') return `+${showMetric(metric, value)}`;
  const [change, unit] =
    dimension === 'share'
      ? [100 * (value - base), ' points']
      : dimension === 'count' || base === 0
        ? [value - base, '']
        : [100 * (value / base - 1), '%'];
  const size = Number(change.toFixed(unit === '' ? 3 : 1));
  return size === 0 ? '' : `${size > 0 ? '+' : ''}${formatNumber(size)}${unit}`;
}

/** Without this row, counts of the whole run would pass for those of the period that the rates cover. */
function periodRows(runs: RunMetrics[]): MetricComparison[] {
  const cells = runs.map(({ measured }) => ({ value: null, text: measuredText(measured), difference: '' }));
  return runs.some(({ measured }) => measured) ? [{ metric: 'measured', cells }] : [];
}

export function compareMetrics(runs: RunMetrics[], baseline: number): MetricComparison[] {
  // The goodputs of several flows can add up to more than the link's rate, and one flow is always fair to itself.
  const leftOut = hasSeveralFlows(runs) ? 'goodput' : 'fairness';
  const rows = COMPARED.flatMap((metric) => {
    const values = runs.map((run) => runMetric(run, metric));
    const isIdle = values.every((value) => value === null || (value === 0 && UNUSUAL.includes(metric)));
    if (isIdle || metric === leftOut) return [];
    return [
      {
        metric,
        cells: values.map((value) => ({
          value,
          text: showMetric(metric, value),
          difference: differenceOf(metric, value, values[baseline]),
        })),
      },
    ];
  });
  return [...rows, ...periodRows(runs)];
}
