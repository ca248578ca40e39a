// Rates, from the running totals of a flow's channels.
import { capacityBetween } from '../../scenario/files/link-trace';
import { crossesTrace, dataLegs, directionOf, packetSize, pathRtt } from '../../scenario/path';
import type { Line, Range } from './figure';
import type { Sample } from './sample';
import { Points } from './summary/points';

const MOST_STEPS = 80;

/** A running total, read between its points, since thinning may have left few of them. */
function between(totals: Points, time: number): number {
  const { x, y, length } = totals;
  const next = totals.countBefore(time);
  if (next === 0) return 0;
  if (next === length) return y[length - 1];
  return y[next - 1] + ((y[next] - y[next - 1]) * (time - x[next - 1])) / (x[next] - x[next - 1]);
}

/**
 * A round trip or more, which evens out the bursts. Over a trace, queueing is left out of it: variants must share
 * their steps with the capacity, or one would seem to pass it.
 */
function stepOf({ times, run, flow }: Sample): number {
  const { links, flows } = run.scenario;
  const rtt = crossesTrace(links, flows[flow])
    ? pathRtt(links, flows[flow])
    : run.recording.metrics.flows[flow].rtt_mean;
  return Math.max(rtt ?? 0, (times.to - times.from) / MOST_STEPS);
}

/** The time over which rates are given, and that over which each is averaged. */
export interface Steps extends Range {
  width: number;
}

export function stepsOf(sample: Sample): Steps {
  const { times, run, flow } = sample;
  const from = Math.max(times.from, run.scenario.flows[flow].start);
  return { from, to: Math.min(times.to, run.endOf(flow)), width: stepOf(sample) };
}

/** The steps that one run's flows share when they are stacked. */
export function stackedSteps(samples: Sample[], { times, run }: Sample): Steps {
  const widths = samples.map(stepOf).sort((a, b) => a - b);
  return { from: times.from, to: Math.min(times.to, run.recording.metrics.end), width: widths[widths.length >> 1] };
}

function ratesOver({ from: start, to: end, width }: Steps, bits: (from: number, to: number) => number): Points {
  const points = new Points();
  for (let from = start; from < end && width > 0;) {
    const to = from + 2 * width > end ? end : from + width;
    const rate = bits(from, to) / (to - from);
    points.push(from, rate);
    if (to === end) points.push(to, rate);
    from = to;
  }
  return points.copy();
}

/** Bits per second. */
export const rateOf = (totals: Points, steps: Steps): Points =>
  ratesOver(steps, (from, to) => 8 * (between(totals, to) - between(totals, from)));

/** The new data that one run's flows get through, each on top of those before it. */
export function stackedRates(samples: Sample[], focus: Sample): Line[] {
  const steps = stackedSteps(samples, focus);
  let below: Float64Array | undefined;
  return samples.map(({ index, channels }) => {
    const { x, y } = rateOf(channels.useful, steps);
    const base = below ?? new Float64Array(y.length);
    below = y.map((rate, at) => base[at] + rate);
    return { trace: index, role: 'share', x: x.map(focus.xAt), y: below, base };
  });
}

/**
 * The payload that a flow's path could carry in each step. New data is counted at the receiver, so each link's capacity
 * is too: later by the way that is left. `isShared`: the line is for all the flows, whatever their access links.
 */
export function availableRate({ run, flow, index, xAt }: Sample, steps: Steps, isShared: boolean): Line {
  const { links, flows } = run.scenario;
  const { tcp, access } = flows[flow];
  const path = dataLegs(flows[flow]).map((leg) => directionOf(links, leg));
  const lags = path.map((_, leg) => path.slice(leg).reduce((sum, { delay }) => sum + delay, 0));
  const accessRate = isShared ? Infinity : (access?.rate ?? Infinity);
  const { x, y } = ratesOver(steps, (from, to) => {
    const carried = path.map((link, leg) => capacityBetween(link, Math.max(0, from - lags[leg]), to - lags[leg]));
    return (Math.min(...carried, accessRate * (to - from)) * tcp.mss) / packetSize(tcp);
  });
  return { trace: index, role: 'available', x: x.map(xAt), y };
}
