// One list of points for each flow and variable. Seconds and bytes.
import type { FieldPlot, LineRole, Range } from '../figure';
import { Points } from './points';
import { thin, thinBlocks } from './thin';

/**
 * `departed`, `arrived` and `useful` are running totals of payload that has left the sender, reached the receiver, and
 * reached it for the first time. `state` is a `State`, or 4 times a named `Phase`; `held` is a place in `HOLDERS`,
 * or -1 for none.
 */
export type Channel = Exclude<LineRole, DerivedRole> | 'state' | 'held' | 'departed' | 'arrived' | 'useful' | FieldPlot;

/** Lines that are worked out from other channels, or from the scenario. */
export type DerivedRole =
  | 'rate'
  | 'sending'
  | 'new-data'
  | 'share'
  | 'fairness'
  | 'windowless'
  | 'estimate'
  | 'captured'
  | 'datagrams'
  | 'field'
  | GuideRole;
export type GuideRole = 'bdp' | 'mean-bdp' | 'policed-bdp' | 'capacity' | 'policer' | 'available' | 'room';

/** What is added up for each flow from one page to the next. */
export enum Total {
  Departed,
  Arrived,
  Useful,
  Written,
  Highest,
  Count,
}

export type Channels = Record<Channel, Points>;

const standardChannels = (): Channels => ({
  cwnd: new Points(),
  inflated: new Points(),
  ssthresh: new Points(),
  flight: new Points(),
  rwnd: new Points(),
  rtt: new Points(),
  srtt: new Points(),
  rto: new Points(),
  sent: new Points(),
  acked: new Points(),
  sacked: new Points(),
  queue: new Points(),
  pacing: new Points(),
  bandwidth: new Points(),
  delay: new Points(),
  departed: new Points(),
  state: new Points(),
  arrived: new Points(),
  useful: new Points(),
  held: new Points(),
});

export function emptyChannels(fields: FieldPlot[] = []): Channels {
  const channels = standardChannels();
  for (const field of fields) channels[field] = new Points();
  return channels;
}

export const namesOf = (channels: Channels): Channel[] => Object.keys(channels) as Channel[];

export const thinChannel = (channel: Channel, points: Points, range: Range, columns: number): Points =>
  (channel === 'sacked' ? thinBlocks : thin)(points, range, columns);
