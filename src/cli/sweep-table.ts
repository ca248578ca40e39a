import { hasSeveralFlows, leadingMetric } from '../analysis/results/chosen-flows';
import { showMetric } from '../analysis/results/metric-text';
import { cellsOf, isLossAxis, isSeedAxis, lawAt, runMetric } from '../analysis/sweep/cells';
import type { PointResult } from '../analysis/sweep/point';
import { estimate } from '../analysis/sweep/statistics';
import type { RunMetrics } from '../engine/trace/metrics';
import type { ScenarioFile } from '../scenario/file';
import { formatTable } from './table';

const COLUMNS = {
  finish: 'finish',
  transfer_time: 'transfer',
  retransmits: 'resent',
  timeouts: 'timeouts',
  rtt_p95: 'p95 RTT',
  utilization: 'utilization',
  queue_mean: 'mean queue',
  wait_p95: 'p95 wait',
};

/**
 * A line for each combination and variant, with the mean and its 95% interval where the seed is swept. `hasAllFlows` is
 * false if the results have been narrowed to some.
 */
export function sweepTable(file: ScenarioFile, results: PointResult[], hasAllFlows: boolean): string {
  const { sweep } = file;
  const shown = sweep.flatMap((axis, place) => (isSeedAxis(axis) ? [] : [{ ...axis, place }]));
  const cells = cellsOf(sweep, results);
  const allRuns = results.flatMap(({ runs }) => runs);
  const leading = leadingMetric(hasSeveralFlows(allRuns), hasAllFlows);
  const tells = (metric: string, run: RunMetrics): boolean =>
    runMetric(run, metric) !== null &&
    (metric !== 'transfer_time' || runMetric(run, metric) !== runMetric(run, 'finish'));
  const metrics = Object.entries({ [leading]: leading, ...COLUMNS }).filter(([metric]) =>
    allRuns.some((run) => tells(metric, run)),
  );
  const hasLaw = hasAllFlows && sweep.some(isLossAxis);
  const rows = cells.map(({ variant, places, point, runs }) => {
    const values = metrics.map(([metric]) => {
      // A flow that this point does not have did not fail to finish.
      if (metric === 'finish' && runs.every(({ flows }) => flows.length === 0)) return '–';
      const { mean = null, margin = null } = estimate(runs.map((run) => runMetric(run, metric))) ?? {};
      return (
        showMetric(metric, mean) + (margin === null ? '' : ` ± ${showMetric(metric, Number(margin.toPrecision(2)))}`)
      );
    });
    const law = hasLaw ? [showMetric('goodput', lawAt(file, point, variant))] : [];
    return [...shown.map((axis) => axis.values[places[axis.place]].label), variant, ...values, ...law];
  });
  const heading = [
    ...shown.map(({ key }) => key),
    'variant',
    ...metrics.map(([, label]) => label),
    ...(hasLaw ? ['square-root law'] : []),
  ];
  const notes = [
    shown.length < sweep.length ? 'Means over the seeds, with their 95% intervals.\n' : '',
    allRuns.some(({ measured }) => measured) ? 'Rates, RTTs, queues and waits cover only the time in `measure`.\n' : '',
  ];
  return formatTable([heading, ...rows], shown.length + 1) + notes.join('');
}
