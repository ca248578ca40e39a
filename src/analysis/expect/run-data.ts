// Answers an expression's names from finished runs.
import { includes, overlap } from '../../engine/measure/period';
import { EventKind } from '../../engine/trace/events';
import { RowFlag } from '../../engine/trace/journal';
import type { FlowMetrics, RunMetrics } from '../../engine/trace/metrics';
import { Slow, type Page } from '../../engine/trace/page';
import { Recording } from '../../engine/trace/recording';
import type { Reference } from '../../scenario/expression/reference';
import type { Moment, RunData } from '../../scenario/expression/run-scope';
import type { Summary } from '../../scenario/expression/syntax';
import type { FlowMetric, LinkMetric, RunMetric, VariableName } from '../../scenario/expression/vocabulary';
import type { Scenario } from '../../scenario/model';
import { narrowestLeg } from '../../scenario/path';

export interface FinishedRun {
  variant: string;
  scenario: Scenario;
  metrics: RunMetrics;
  /** Made when a variable is asked for, if there is none yet. */
  recording?: Recording;
}

const slow =
  (variable: Slow) =>
  (page: Page, row: number): number =>
    page.slowValue(row, variable);

/** NaN where a row has no value. Unlimited is Infinity, which a trace row cannot tell from that. */
export const VARIABLE_READERS: Record<Exclude<VariableName, 'state'>, (page: Page, row: number) => number> = {
  cwnd: (page, row) => page.cwnd[row],
  ssthresh: slow(Slow.Ssthresh),
  flight: (page, row) => page.flight[row],
  rwnd: slow(Slow.Rwnd),
  rtt: slow(Slow.Rtt),
  srtt: slow(Slow.Srtt),
  rttvar: slow(Slow.Rttvar),
  rto: slow(Slow.Rto),
  pacing_rate: (page, row) => page.slowValue(row, Slow.PacingRate) || NaN,
  round: slow(Slow.Round),
  segment: (page, row) => page.segment[row] || NaN,
  queue: (page, row) => page.queue[row],
};

const AVERAGED: FlowMetric[] = ['transfer_time', 'rtt_mean', 'rtt_p50', 'rtt_p95', 'rtt_p99'];

/** The flows whose end a metric waits for. Cross traffic never finishes, and must not hide when the others did. */
const AWAITED: Partial<Record<FlowMetric, FlowMetrics['traffic'][]>> = {
  finish: ['finite', 'endless'],
  transfer_time: ['finite'],
};

/** A flow's metric over several flows: the total, but the latest `finish` and the mean of the other times. */
export function combineFlows(flows: FlowMetrics[], metric: FlowMetric): number | null {
  // A figure for only the flows that finished would flatter.
  if (flows.some((flow) => flow[metric] === null && AWAITED[metric]?.includes(flow.traffic))) return null;
  const values = flows.map((flow) => flow[metric]).filter((value) => value !== null);
  if (values.length === 0) return null;
  if (metric === 'finish') return values.reduce((a, b) => Math.max(a, b));
  return values.reduce((a, b) => a + b) / (AVERAGED.includes(metric) ? values.length : 1);
}

function rowAt(recording: Recording, flow: number, when: Moment): number {
  if ('time' in when) return recording.find(recording.lastRowAt(when.time), -1, (_, owner) => owner === flow);
  // The timer model has no rounds: its nth sample stands in.
  const everyRow = recording.scenario.model === 'timer';
  let seen = 0;
  return recording.find(
    0,
    1,
    (kind, owner) =>
      owner === flow && (everyRow || (kind & RowFlag.KindMask) === Number(EventKind.Round)) && ++seen === when.round,
  );
}

/**
 * The mean is over the measured time between the flow's first value and its last; in the classroom models, over rounds
 * or samples.
 */
function summarize(
  recording: Recording,
  flow: number,
  read: (page: Page, row: number) => number,
  summary: Summary,
): number | null {
  const { scenario } = recording;
  const byRow = scenario.model !== 'packets';
  let [extreme, area, span, last, lastTime] = [NaN, 0, 0, NaN, 0];
  for (let number = 0; number < recording.index.length; number++) {
    const page = recording.page(number);
    for (let row = 0; row < page.rows; row++) {
      const value = page.flow[row] === flow ? read(page, row) : NaN;
      if (Number.isNaN(value)) continue;
      if (!(summary === 'max' ? value <= extreme : value >= extreme)) extreme = value;
      const weight = byRow ? 1 : Number.isNaN(last) ? 0 : overlap(scenario.measure, lastTime, page.time[row]);
      if (weight > 0) area += weight * (byRow ? value : last);
      span += weight;
      last = value;
      lastTime = page.time[row];
    }
  }
  const onlyValue = byRow || includes(scenario.measure, lastTime) ? last : NaN;
  const result = summary !== 'mean' ? extreme : span > 0 ? area / span : onlyValue;
  return Number.isNaN(result) ? null : result;
}

export class FinishedRuns implements RunData {
  private readonly runs: Map<string, FinishedRun>;

  constructor(runs: FinishedRun[]) {
    this.runs = new Map(runs.map((run) => [run.variant, { ...run }]));
  }

  metric({ variant, kind, term, owners }: Reference): number | null {
    const { metrics } = this.runs.get(variant)!;
    if (kind === 'run') return metrics[term as RunMetric];
    if (kind === 'link') return metrics.links[owners[0]][term as LinkMetric];
    return combineFlows(
      owners.map((flow) => metrics.flows[flow]),
      term as FlowMetric,
    );
  }

  variableAt({ variant, term, owners }: Reference, when: Moment): number | string | null {
    const recording = this.recording(variant);
    const row = rowAt(recording, owners[0], when);
    if (row < 0) return null;
    return term === 'state' ? recording.row(row).state : this.reader(term)(...recording.locate(row));
  }

  summary({ variant, term, owners }: Reference, summary: Summary): number | null {
    const { scenario, metrics } = this.runs.get(variant)!;
    if (term === 'queue' && summary !== 'min' && scenario.model === 'packets') {
      // A queue also moves between the flow's events, which only the link's own account sees.
      const { link, reversed } = narrowestLeg(scenario.links, scenario.flows[owners[0]]);
      if (!reversed) return metrics.links[link][`queue_${summary}`];
    }
    return summarize(this.recording(variant), owners[0], this.reader(term), summary);
  }

  private reader(term: string): (page: Page, row: number) => number {
    return VARIABLE_READERS[term as keyof typeof VARIABLE_READERS];
  }

  private recording(variant: string): Recording {
    const run = this.runs.get(variant)!;
    return (run.recording ??= Recording.of(run.scenario));
  }
}
