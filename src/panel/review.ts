// What the editor shows in a file once it has run: findings on their lines, and each variant's result in brief.
import { findingsOf } from '../analysis/explain/findings';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { runMetric } from '../analysis/sweep/cells';
import type { RunMetrics } from '../engine/trace/metrics';
import { isAllowed } from '../scenario/warnings/warnings';
import { formatRate, formatTime, plural } from '../units/format';
import type { Member } from './cast';
import type { Review, Source } from './protocol';

function summaryOf(metrics: RunMetrics): string {
  const { flows } = metrics;
  const total = (metric: 'retransmits' | 'timeouts'): number => flows.reduce((sum, flow) => sum + flow[metric], 0);
  const finish = runMetric(metrics, 'finish');
  const rate =
    flows.length > 1 ? `throughput ${formatRate(metrics.throughput)}` : `goodput ${formatRate(flows[0].goodput)}`;
  const outcome = finish !== null ? `finish ${formatTime(finish, 4)}` : rate;
  return [outcome, plural(total('retransmits'), 'retransmit'), plural(total('timeouts'), 'timeout')].join(', ');
}

/** Null if the runs had settings that are not in the text. */
export function reviewOf(
  { text, files = {}, set = [], algorithms }: Source,
  members: Member[],
  runs: PlottedRun[],
): Review | null {
  if (set.length > 0 || algorithms) return null;
  const own = members.flatMap(({ origin, ...variant }, place) =>
    origin && origin.other === undefined && variant.scenario.model === 'packets'
      ? [{ variant: { ...variant, name: origin.variant }, recording: runs[place].recording }]
      : [],
  );
  return {
    text,
    paths: Object.keys(files),
    findings: findingsOf(own).filter(({ code, span }) => !isAllowed(code, span, text)),
    results: own.map(({ variant, recording }) => ({ variant: variant.name, summary: summaryOf(recording.metrics) })),
  };
}
