// From a flow's gathered points to what is drawn of it.
import { Phase, State } from '../../engine/trace/events';
import { thinChannel, type Channel, type DerivedRole, type GuideRole } from './summary/channels';
import { fairnessOver } from './fairness';
import type { Band, Line, LineRole } from './figure';
import { Points } from './summary/points';
import { rateOf, stepsOf } from './rates';
import type { Sample } from './sample';

const SEPARATE: Channel[] = ['rtt', 'sent', 'sacked', 'delay'];

/** Thinned, cut to the range, and for steps held until the flow or the range ends. */
export function visiblePoints({ channels, times, pixels, run, flow }: Sample, channel: Channel): Points {
  const thinned = thinChannel(channel, channels[channel], times, pixels);
  const steps = !SEPARATE.includes(channel);
  const end = Math.min(times.to, run.endOf(flow));
  const points = new Points();
  for (let at = 0; at < thinned.length && thinned.x[at] <= end && times.from <= end; at++) {
    if (steps || thinned.x[at] >= times.from) points.push(Math.max(thinned.x[at], times.from), thinned.y[at]);
  }
  if (steps && points.length > 0) points.push(end, points.y[points.length - 1]);
  return points.copy();
}

const SOURCES: Record<Exclude<DerivedRole, GuideRole | 'field'>, Channel> = {
  windowless: 'flight',
  estimate: 'cwnd',
  captured: 'flight',
  datagrams: 'sent',
  fairness: 'acked',
  sending: 'departed',
  rate: 'arrived',
  'new-data': 'useful',
  share: 'useful',
};

export type FlowRole = Exclude<LineRole, GuideRole | 'field'>;

export const channelOf = (role: FlowRole): Channel =>
  (SOURCES as Partial<Record<FlowRole, Channel>>)[role] ?? (role as Channel);

function pointsOf(sample: Sample, role: FlowRole): Points {
  if (role === 'fairness') return fairnessOver(sample.run, sample.times, sample.pixels);
  const channel = channelOf(role);
  return role === 'rate' || role === 'sending' || role === 'new-data'
    ? rateOf(sample.channels[channel], stepsOf(sample))
    : visiblePoints(sample, channel);
}

export const inferenceOf = ({ run }: Sample, role: LineRole): Pick<Line, 'inferred'> =>
  run.observation?.infers(role) ? { inferred: true } : {};

export function lineOf(sample: Sample, role: FlowRole, unit: number): Line {
  const { x, y } = pointsOf(sample, role);
  return {
    trace: sample.index,
    role,
    x: x.map(sample.xAt),
    y: y.map((value) => value / unit),
    ...inferenceOf(sample, role),
  };
}

/** Moves the points of all the lines into one buffer. VS Code garbles a message that holds more than about 250. */
export function shareBuffer(lines: Line[]): void {
  const all = new Float64Array(
    lines.reduce((sum, { x, y, base }) => sum + x.length + y.length + (base?.length ?? 0), 0),
  );
  let used = 0;
  for (const line of lines) {
    for (const axis of ['x', 'y', 'base'] as const) {
      const values = line[axis];
      if (values === undefined) continue;
      all.set(values, used);
      line[axis] = all.subarray(used, (used += values.length));
    }
  }
}

const BANDS: Partial<Record<number, Band['state']>> = {
  [State.SlowStart]: 'slow-start',
  [State.Recovery]: 'recovery',
  [4 * Phase.Startup]: 'startup',
  [4 * Phase.Drain]: 'drain',
  [4 * Phase.ProbeBw]: 'probe-bw',
  [4 * Phase.ProbeRtt]: 'probe-rtt',
};

export function bandsOf(sample: Sample): Band[] {
  const { x, y, length } = visiblePoints(sample, 'state');
  const bands: Band[] = [];
  for (let at = 0; at + 1 < length; at++) {
    const state = BANDS[y[at]];
    if (!state) continue;
    const to = sample.xAt(x[at + 1]);
    if (y[at - 1] === y[at]) bands[bands.length - 1].to = to;
    else bands.push({ state, from: sample.xAt(x[at]), to });
  }
  return bands;
}
