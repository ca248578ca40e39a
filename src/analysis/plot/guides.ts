// What the path allows, from the scenario alone: lines to judge the others by, and the changes to its links.
import { changesOf } from '../../engine/trace/stops';
import type { DirectionSettings, FlowSettings, LinkChange, LinkSettings } from '../../scenario/model';
import { crossesTrace, directionOf, narrowestLeg, packetSize, pathBdp, pathRate } from '../../scenario/path';
import { formatRate, formatTime, plural } from '../../units/format';
import { policerOf } from '../results/policers';
import type { GuideRole } from './summary/channels';
import type { Change, Line, PaneId } from './figure';
import { inferenceOf } from './lines';
import type { Sample } from './sample';
import { Points } from './summary/points';
import { availableRate, stackedSteps, stepsOf } from './rates';

export const GUIDES: Partial<Record<PaneId, GuideRole>> = {
  window: 'bdp',
  queue: 'room',
  delay: 'room',
  rate: 'capacity',
};

/** How long a full queue takes to empty depends on when it does, so the delay has no limit to draw. */
const TRACE_GUIDES: typeof GUIDES = { window: 'mean-bdp', queue: 'room', rate: 'available' };

function directionAt(direction: DirectionSettings, time: number): DirectionSettings {
  const past = direction.changes.filter(({ at }) => at <= time);
  const latest = <Key extends 'rate' | 'delay' | 'queue'>(key: Key): DirectionSettings[Key] =>
    (past.findLast((change) => change[key] !== undefined)?.[key] as DirectionSettings[Key]) ?? direction[key];
  return { ...direction, rate: latest('rate'), delay: latest('delay'), queue: latest('queue') };
}

const linksAt = (links: LinkSettings[], time: number): LinkSettings[] =>
  links.map((link) => ({
    ...link,
    forward: directionAt(link.forward, time),
    reverse: directionAt(link.reverse, time),
  }));

/** In the plot's own unit, but bytes for the window. `isShared`: the line is for all the flows together. */
function limitOf(id: PaneId, role: GuideRole, links: LinkSettings[], flow: FlowSettings, isShared: boolean): number {
  const { rate, queue } = directionOf(links, narrowestLeg(links, flow));
  const size = packetSize(flow.tcp);
  const policed = policerOf(links, flow)?.rate ?? Infinity;
  if (id === 'window') return pathBdp(links, flow) * Math.min(1, policed / pathRate(links, flow)) * flow.tcp.mss;
  if (role === 'policer') return (policed * flow.tcp.mss) / size;
  if (id === 'rate') return ((isShared ? rate : pathRate(links, flow)) * flow.tcp.mss) / size;
  const packets = Math.min(queue.packets, Math.floor(queue.bytes / size));
  return id === 'queue' ? packets : (8 * packets * size) / rate;
}

/** More changes than this would cost more to follow than the line is worth. */
const MOST_CHANGES = 500;

function rolesOf(id: PaneId, links: LinkSettings[], flow: FlowSettings): GuideRole[] {
  const role = (crossesTrace(links, flow) ? TRACE_GUIDES : GUIDES)[id];
  const policer = policerOf(links, flow);
  if (role === undefined) return [];
  if (policer && id === 'rate') return ['policer', role];
  return [policer && id === 'window' && policer.rate < pathRate(links, flow) ? 'policed-bdp' : role];
}

/** The limits that belong on a plot, for a sample's flow. `stack`: the flows whose rates are stacked, if they are. */
export function guidesOf(id: PaneId, sample: Sample, stack: Sample[] | null): Line[] {
  const { links, flows, model } = sample.run.scenario;
  if (model !== 'packets') return [];
  return rolesOf(id, links, flows[sample.flow])
    .filter((role) => sample.run.observation?.tells(role) ?? true)
    .flatMap((role) => guideOf(id, role, sample, stack));
}

/** None if the path has no such limit. */
function guideOf(id: PaneId, role: GuideRole, sample: Sample, stack: Sample[] | null): Line[] {
  const { run, flow, times, index, xAt, unit } = sample;
  const { links, flows } = run.scenario;
  const isShared = stack !== null;
  if (role === 'available') {
    const line = availableRate(sample, stack ? stackedSteps(stack, sample) : stepsOf(sample), isShared);
    return line.x.length > 0 ? [line] : [];
  }
  const end = Math.min(times.to, run.recording.metrics.end);
  const changes = links.flatMap(({ forward, reverse }) => [...forward.changes, ...reverse.changes]);
  const moments = changes.flatMap(({ at }) => (at > times.from && at < end ? at : []));
  if (end <= times.from || moments.length > MOST_CHANGES) return [];
  const points = new Points();
  for (const time of [times.from, ...moments.sort((a, b) => a - b)])
    points.step(
      xAt(time),
      limitOf(id, role, linksAt(links, time), flows[flow], isShared) / (id === 'window' ? unit : 1),
    );
  points.push(xAt(end), points.y[points.length - 1]);
  const { x, y } = points.copy();
  return y.every((value) => value > 0 && value < Infinity)
    ? [{ trace: index, role, x, y, ...inferenceOf(sample, role) }]
    : [];
}

function describe({ rate, delay, queue, loss, down }: LinkChange): string {
  return [
    down !== undefined && (down ? 'down' : 'up'),
    rate !== undefined && formatRate(rate),
    delay !== undefined && `delay ${formatTime(delay)}`,
    queue !== undefined && (queue.packets < Infinity ? `queue ${plural(queue.packets, 'packet')}` : 'new queue'),
    loss !== undefined && 'new loss',
  ]
    .filter(Boolean)
    .join(', ');
}

/** A change that both directions share is given once. */
export function linkChanges({ run, times, xAt }: Sample): Change[] {
  const { links } = run.scenario;
  const end = Math.min(times.to, run.recording.metrics.end);
  return changesOf(run.scenario)
    .filter(({ change: { at } }) => at >= times.from && at <= end)
    .slice(0, MOST_CHANGES)
    .map(({ link, change }) => ({
      x: xAt(change.at),
      label: `${links.length > 1 ? links[link].name : 'link'}: ${describe(change)}`,
    }));
}
