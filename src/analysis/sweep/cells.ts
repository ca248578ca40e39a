// A sweep's results, gathered for a table or a plot: one cell for each variant and each combination but for the seed.
import type { RunMetrics } from '../../engine/trace/metrics';
import {
  FLOW_METRICS,
  LINK_METRICS,
  type FlowMetric,
  type LinkMetric,
  type RunMetric,
} from '../../scenario/expression/vocabulary';
import type { ScenarioFile } from '../../scenario/file';
import type { Scenario } from '../../scenario/model';
import { dataLegs, directionOf, packetSize, pathRate, pathRtt } from '../../scenario/path';
import { placesOf, sameKey } from '../../scenario/vary/sweep';
import { busiestLink } from '../results/results';
import { combineFlows } from '../expect/run-data';
import type { PointResult } from './point';

/** A metric of a whole run: over all its flows, or of its busiest link. */
export function runMetric(run: RunMetrics, metric: string): number | null {
  if (metric in FLOW_METRICS) return combineFlows(run.flows, metric as FlowMetric);
  if (metric in LINK_METRICS) return busiestLink(run)?.[metric as LinkMetric] ?? null;
  return run[metric as RunMetric];
}

export const isSeedAxis = ({ key }: { key: string }): boolean => sameKey(key, 'seed');

export const isLossAxis = ({ key }: { key: string }): boolean => /\.loss$/i.test(key);

export interface Cell {
  variant: string;
  /** For each axis, which of its values; that of the seed is the first one met. */
  places: number[];
  /** The first point that has finished. */
  point: number;
  /** One for each seed. */
  runs: RunMetrics[];
}

/** In the order of the points, whatever the order of the results. */
export function cellsOf(axes: { key: string; values: unknown[] }[], results: PointResult[]): Cell[] {
  const cells = new Map<string, Cell>();
  for (const { point, runs } of results.toSorted((a, b) => a.point - b.point)) {
    const places = placesOf(axes, point);
    for (const run of runs) {
      const key = JSON.stringify([run.variant, places.filter((_, axis) => !isSeedAxis(axes[axis]))]);
      if (!cells.has(key)) cells.set(key, { variant: run.variant, places, point, runs: [] });
      cells.get(key)!.runs.push(run);
    }
  }
  return [...cells.values()];
}

/**
 * The goodput of all TCP flows by the square-root law (Mathis, Semke, Mahdavi and Ott 1997): MSS / RTT × √(3 / 2bp),
 * for b segments to an ACK that grows the window. Null if some flow meets no random loss.
 */
function squareRootLaw({ links, flows }: Scenario): number | null {
  const rates = flows
    .filter((flow) => flow.udp === 0 && links.length > 0)
    .map((flow) => {
      const { mss, perAck, ackSegments } = flow.tcp;
      const loss = 1 - dataLegs(flow).reduce((through, leg) => through * (1 - directionOf(links, leg).loss.share), 1);
      const rtt = pathRtt(links, flow) + (packetSize(flow.tcp) * 8) / pathRate(links, flow);
      return ((mss * 8) / rtt) * Math.sqrt(3 / (2 * (perAck ? ackSegments : 1) * loss));
    });
  const total = rates.reduce((sum, rate) => sum + rate, 0);
  return total > 0 && total < Infinity ? total : null;
}

export const scenarioAt = (file: ScenarioFile, point: number, variant: string): Scenario =>
  file.at(point).variants.find(({ name }) => name === variant)!.scenario;

export const lawAt = (file: ScenarioFile, point: number, variant: string): number | null =>
  squareRootLaw(scenarioAt(file, point, variant));
