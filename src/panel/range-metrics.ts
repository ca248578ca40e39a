// The metrics of a range that the user has selected. They are what `measure` would give for it.
import type { MarkKind, Range, View } from '../analysis/plot/figure';
import { tracksOf, type Track } from '../analysis/plot/summary/tracks';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { createSimulation, STEPS_PER_SLICE } from '../engine/simulate';
import { EventKind } from '../engine/trace/events';
import { RowFlag } from '../engine/trace/journal';
import type { RunMetrics } from '../engine/trace/metrics';
import { Slow } from '../engine/trace/page';
import { narrowestLeg } from '../scenario/path';
import type { RangeMetrics } from './protocol';

/** With more traces than this, each variant's are added up. */
const MOST_ROWS = 6;

function countsOf(tracks: Track[], { from, to }: Range): Pick<RangeMetrics, 'drops' | 'resent' | 'timeouts'> {
  const count = (kind: MarkKind): number =>
    tracks
      .flatMap(({ run, flow }) => run.histories[flow].incidents)
      .filter((each) => each.kind === kind && each.time >= from && each.time <= to).length;
  return { drops: count('drop'), resent: count('retransmit'), timeouts: count('timeout') };
}

/** A capture cannot be run again with `measure`, so this reads its rows. Its goodput is what is acknowledged in the range. */
function* observedRowOf(track: Track, period: Range): Generator<undefined, RangeMetrics> {
  const { recording } = track.run;
  const ackedBy = (row: number): number => {
    const latest = recording.find(row, -1, (kind) => (kind & RowFlag.KindMask) === EventKind.Ack);
    return latest < 0 ? 0 : (recording.row(latest).ack ?? 0);
  };
  const [before, last] = [recording.lastRowAt(period.from), recording.lastRowAt(period.to)];
  const acked = ackedBy(last) - ackedBy(before);
  let [sum, samples] = [0, 0];
  for (let number = recording.pageOf(before + 1); number <= recording.pageOf(last); number++, yield) {
    const page = recording.page(number);
    const { firstRow } = recording.index[number];
    for (let place = Math.max(0, before + 1 - firstRow); place < page.rows && firstRow + place <= last; place++) {
      if ((page.kind[place] & RowFlag.Sampled) === 0) continue;
      sum += page.slowValue(place, Slow.Rtt);
      samples++;
    }
  }
  const { label, pen } = track.trace;
  const rate = (8 * acked) / (period.to - period.from) || 0;
  return {
    label,
    pen,
    rate,
    rtt: samples > 0 ? sum / samples : null,
    utilization: null,
    queue: null,
    ...countsOf([track], period),
  };
}

function rowOf(tracks: Track[], label: string, metrics: RunMetrics, period: Range): RangeMetrics {
  const [{ run, trace, flow }] = tracks;
  const own = tracks.map((track) => metrics.flows[track.flow]);
  const rtts = own.flatMap(({ rtt_mean }) => rtt_mean ?? []);
  const link = metrics.links[narrowestLeg(run.scenario.links, run.scenario.flows[flow]).link];
  return {
    label,
    pen: trace.pen,
    rate: tracks.length > 1 ? metrics.throughput : own[0].goodput,
    rtt: rtts.length > 0 ? rtts.reduce((sum, rtt) => sum + rtt) / rtts.length : null,
    utilization: link.utilization,
    queue: link.queue_mean,
    ...countsOf(tracks, period),
  };
}

/**
 * Runs each variant again, since a long recording keeps only a summary; and to its end, since data counts only once it
 * is acknowledged. Yields between steps.
 */
export function* measureRange(runs: PlottedRun[], view: View, range: Range): Generator<undefined, RangeMetrics[]> {
  const shown = tracksOf(runs, view);
  const all = tracksOf(runs, { ...view, hiddenFlows: [] });
  const rows: RangeMetrics[] = [];
  for (const run of runs) {
    const { scenario } = run;
    const own = shown.filter((track) => track.run === run);
    if (own.length === 0 || scenario.model !== 'packets') continue;
    const period = { from: own[0].timeAt(range.from), to: own[0].timeAt(range.to) };
    if (run.observation) {
      rows.push(yield* observedRowOf(own[0], period));
      continue;
    }
    const simulation = createSimulation({ ...scenario, measure: period }, null);
    for (; !simulation.finished; yield) simulation.advance(STEPS_PER_SLICE);
    const metrics = simulation.metrics();
    const together = all.filter((track) => track.run === run);
    if (shown.length > MOST_ROWS)
      rows.push(rowOf(together, runs.length > 1 ? run.variant : 'all flows', metrics, period));
    else rows.push(...own.map((track) => rowOf([track], track.trace.label, metrics, period)));
  }
  return rows;
}
