// Two flows' windows against each other (Chiu and Jain, 1989), for the variant in focus.
import { directionOf, emptyRtt, narrowestLeg, packetSize } from '../../scenario/path';
import type { Scenario } from '../../scenario/model';
import { lifeOf, tcpFlowsOf } from './fairness';
import type { Range, Sharing } from './figure';
import { phaseDrawing } from './phase-drawing';
import type { PlottedRun } from './summary/plotted-run';
import { Points } from './summary/points';
import { penOf, type Track } from './summary/tracks';

/** How many moments of the range the path is read at. */
const MOMENTS = 3000;

/**
 * A flow with window w sends w / RTT, so the link is full where w₁ / RTT₁ + w₂ / RTT₂ is its rate. That is a line,
 * given here by where it meets each axis, in bytes. A full queue adds to both round trips.
 */
function limitsOf(scenario: Scenario, pair: number[]): Pick<Sharing, 'efficiency' | 'overflow'> {
  const { links, flows } = scenario;
  const [leg, other] = pair.map((flow) => narrowestLeg(links, flows[flow]));
  const { rate, trace, police, queue, changes } = directionOf(links, leg);
  const isShared = leg.link === other.link && leg.reversed === other.reversed;
  const isSteady = changes.every((change) => [change.rate, change.delay, change.queue].every((to) => to === undefined));
  if (!isShared || !isSteady || trace || police) return { efficiency: null, overflow: null };
  const [size, otherSize] = pair.map((flow) => packetSize(flows[flow].tcp));
  const intercepts = (queued: number): number[] =>
    pair.map((flow) => {
      const { tcp } = flows[flow];
      return (((rate / 8) * emptyRtt(links, flows[flow]) + queued) * tcp.mss) / packetSize(tcp);
    });
  // Room that is counted in packets has no one size in bytes if the packets differ.
  const isKnown = size === otherSize || queue.packets === Infinity;
  const room = Math.min(queue.bytes, queue.packets * size);
  return { efficiency: intercepts(0), overflow: isKnown && room < Infinity ? intercepts(room) : null };
}

/** In bytes, while both flows are active. A sender with no cwnd gives its flight. */
function pathOf(run: PlottedRun, pair: number[], times: Range): Points {
  const from = Math.max(times.from, ...pair.map((flow) => lifeOf(run, flow).from));
  const to = Math.min(times.to, ...pair.map((flow) => lifeOf(run, flow).to));
  const path = new Points();
  if (!(from < to)) return path;
  const gathered = run.gather(
    { from, to },
    MOMENTS,
    run.scenario.flows.map((_, flow) => (pair.includes(flow) ? ['cwnd', 'flight'] : [])),
  );
  const windows = pair.map((flow) => gathered[flow][run.isWindowless(flow) ? 'flight' : 'cwnd']);
  for (let moment = 0; moment <= MOMENTS; moment++) {
    const [x, y] = windows.map((points) => points.heldAt(from + ((to - from) * moment) / MOMENTS));
    const isNew = x !== path.x[path.length - 1] || y !== path.y[path.length - 1];
    if (isNew && !Number.isNaN(x + y)) path.push(x, y);
  }
  return path.copy();
}

/** Null if the run has fewer than two TCP flows. Names in `wanted` that it lacks give way to its first flows. */
export function sharingOf(
  runs: PlottedRun[],
  focus: Track,
  range: Range,
  wanted: string[],
  inSegments: boolean,
): Sharing | null {
  const { run, timeAt } = focus;
  const { scenario } = run;
  const tcpFlows = tcpFlowsOf(run);
  if (tcpFlows.length < 2) return null;
  const nameOf = (flow: number): string => scenario.flows[flow].name;
  const named = wanted.flatMap((name) => tcpFlows.filter((flow) => nameOf(flow) === name));
  const pair = [...new Set([...named, ...tcpFlows])].slice(0, 2);
  const units = pair.map((flow) => (inSegments ? scenario.flows[flow].tcp.mss : 1));
  const scaled = (ends: number[] | null): number[] | null => ends?.map((bytes, axis) => bytes / units[axis]) ?? null;
  const times = { from: timeAt(range.from), to: timeAt(range.to) };
  const { x, y } = pathOf(run, pair, times);
  const { efficiency, overflow } = limitsOf(scenario, pair);
  const phases: Omit<Sharing, 'drawing'> = {
    variant: run.variant,
    pen: penOf(runs, runs.indexOf(run), 0),
    flows: tcpFlows.map(nameOf),
    pair: pair.map(nameOf),
    unit: inSegments ? 'segments' : 'bytes',
    times,
    x: x.map((bytes) => bytes / units[0]),
    y: y.map((bytes) => bytes / units[1]),
    fairSlope: units[0] / units[1],
    efficiency: scaled(efficiency),
    overflow: scaled(overflow),
    fairness: runs.map(({ variant, recording }) => ({ variant, index: recording.metrics.fairness })),
  };
  return { ...phases, drawing: phaseDrawing(phases) };
}
