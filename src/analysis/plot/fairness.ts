// Jain's index over time, among the TCP flows that are active.
import { jainIndex } from '../../engine/trace/metrics';
import type { Range } from './figure';
import type { PlottedRun } from './summary/plotted-run';
import { Points } from './summary/points';

const MOST_STEPS = 60;

/** Over less, the index would measure how bursts interleave, and not how the link is shared. */
const LEAST_ROUND_TRIPS = 4;

/** When a flow starts, and when it finishes or is stopped. */
export const lifeOf = (run: PlottedRun, flow: number): Range => ({
  from: run.scenario.flows[flow].start,
  to: run.endOf(flow),
});

export const tcpFlowsOf = (run: PlottedRun): number[] =>
  run.scenario.flows.flatMap(({ udp }, flow) => (udp > 0 ? [] : [flow]));

/** Steps. Each counts the bytes acknowledged to the flows that are active all through it; a gap if there are none. */
export function fairnessOver(run: PlottedRun, times: Range, pixels: number): Points {
  const flows = tcpFlowsOf(run);
  const { metrics } = run.recording;
  const rtt = flows.reduce((most, flow) => Math.max(most, metrics.flows[flow].rtt_mean ?? 0), 0);
  const width = Math.max(LEAST_ROUND_TRIPS * rtt, (times.to - times.from) / MOST_STEPS);
  const end = Math.min(times.to, metrics.end);
  const points = new Points();
  if (!(width > 0 && times.from < end)) return points;
  // Steps lie on a grid, so that panning does not change them.
  const [first, last] = [Math.floor(times.from / width), Math.ceil(end / width)];
  const gathered = run.gather(
    { from: first * width, to: last * width },
    pixels,
    run.scenario.flows.map(() => ['acked']),
  );
  for (let step = first; step < last; step++) {
    const [from, to] = [step * width, Math.min((step + 1) * width, metrics.end)];
    const shares = flows
      .filter((flow) => lifeOf(run, flow).from <= from && lifeOf(run, flow).to >= to)
      .map((flow) => (gathered[flow].acked.heldAt(to) || 0) - (gathered[flow].acked.heldAt(from) || 0));
    const isWhole = to - from > width / 2 || step === 0;
    points.push(Math.max(from, times.from), isWhole && shares.some((share) => share > 0) ? jainIndex(shares)! : NaN);
  }
  points.push(end, points.y[points.length - 1]);
  return points.copy();
}
