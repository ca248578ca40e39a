// The race between the variants that a view shows.
import { capacityBetween } from '../../scenario/files/link-trace';
import type { DirectionSettings, FlowSettings } from '../../scenario/model';
import { ackLegs, dataLegs, directionOf, packetSize } from '../../scenario/path';
import { measuredText } from '../../units/measured-text';
import { listOf } from '../compare/entrant';
import { combineFlows } from '../expect/run-data';
import type { PlottedRun } from './summary/plotted-run';
import type { Bound, Race, Racer } from './race/race';
import { penOf } from './summary/tracks';

/** Bounds that differ by less than this would be drawn as one line. */
const SAME_SHARE = 0.005;

const sendersOf = ({ scenario }: PlottedRun): FlowSettings[] => scenario.flows.filter(({ udp }) => udp === 0);

/** The payload that the narrowest link of all the TCP flows could carry, over the time that `throughput` covers. */
function capacityOf(run: PlottedRun): number {
  const { measured, end } = run.recording.metrics;
  const { from, to } = measured ?? { from: 0, to: end };
  const senders = sendersOf(run);
  const [first, ...others] = senders.map((flow) => dataLegs(flow).map((leg) => directionOf(run.scenario.links, leg)));
  const shared = first.filter((direction) => others.every((path) => path.includes(direction)));
  const payloadShare = senders.reduce((most, { tcp }) => Math.max(most, tcp.mss / packetSize(tcp)), 0);
  const carried = shared.flatMap((direction) => [
    capacityBetween(direction, from, to),
    // A policer passes its rate, and one bucket more.
    direction.police ? direction.police.rate * (to - from) + 8 * direction.police.burst : Infinity,
  ]);
  return (payloadShare * Math.min(...carried)) / (to - from);
}

const leastDelay = ({ delay, changes }: DirectionSettings): number =>
  changes.reduce((least, change) => Math.min(least, change.delay ?? least), delay);

/** Propagation alone. Of several flows it is the mean, as the delay is, so only those with a sample count. */
function leastRttOf({ scenario: { links, flows }, recording }: PlottedRun): number {
  const trips = flows
    .filter((_, place) => recording.metrics.flows[place].rtt_p95 !== null)
    .map((flow) =>
      [...dataLegs(flow), ...ackLegs(flow)].reduce(
        (sum, leg) => sum + leastDelay(directionOf(links, leg)),
        2 * (flow.access?.delay ?? 0),
      ),
    );
  return trips.reduce((sum, trip) => sum + trip) / trips.length;
}

function boundOf(values: number[], best: (...values: number[]) => number): Bound | null {
  const value = best(...values);
  if (!(value > 0 && value < Infinity)) return null;
  return { value, isShared: values.every((other) => Math.abs(other - value) <= SAME_SHARE * value) };
}

function periodNotes(runs: PlottedRun[]): string[] {
  if (!runs.some(({ recording }) => recording.metrics.measured)) return [];
  const periods = new Set(runs.map(({ recording }) => measuredText(recording.metrics.measured)));
  return [periods.size === 1 ? `Measured from ${[...periods][0]}.` : 'The variants are measured over different times.'];
}

export function raceOf(runs: PlottedRun[], hiddenVariants: string[]): Race {
  const shown = runs.filter(({ variant }) => runs.length === 1 || !hiddenVariants.includes(variant));
  const delayOf = ({ scenario, recording }: PlottedRun): number | null =>
    scenario.model === 'packets' ? combineFlows(recording.metrics.flows, 'rtt_p95') : null;
  const placed = shown.filter((run) => delayOf(run) !== null);
  // A capture's link only stands in for one.
  const simulated = placed.filter(({ observation }) => !observation);
  const missing = shown.filter((run) => !placed.includes(run)).map(({ variant }) => variant);
  return {
    racers: placed.map((run): Racer => ({
      variant: run.variant,
      pen: penOf(runs, runs.indexOf(run), 0),
      throughput: run.recording.metrics.throughput,
      delay: delayOf(run)!,
    })),
    capacity: boundOf(simulated.map(capacityOf), Math.max),
    leastRtt: boundOf(simulated.map(leastRttOf), Math.min),
    hasSeveralFlows: placed.some((run) => sendersOf(run).length > 1),
    notes: [
      ...periodNotes(placed),
      ...(missing.length > 0 ? [`No round trip was measured for ${listOf(missing)}.`] : []),
    ],
  };
}
