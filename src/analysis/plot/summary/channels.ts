// Sorts the rows of a page into one list of points for each flow and variable. Seconds and bytes.
import { HELD_BY, LIMITS } from '../../../capture/rules';
import { WRITE } from '../../../engine/tcp/sender/application';
import { ALREADY_HERE } from '../../../engine/tcp/receiver/rules';
import { SACK_BLOCKS } from '../../../engine/tcp/sender/rules';
import { FIELD } from '../../../engine/tcp/written/probes';
import { EventKind, Phase } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import { kindOf } from '../../../engine/trace/row';
import type { TcpSettings } from '../../../scenario/model';
import type { FieldPlot, Hold, LineRole, Range } from '../figure';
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

export const HOLDERS: Hold['by'][] = ['cwnd', 'receiver', 'application', 'pacing', 'buffer'];

enum Holder {
  Cwnd,
  Receiver,
  Application,
  Pacing,
  Buffer,
}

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

const finite = (value: number): number => (value === Infinity ? NaN : value);

const isInflated = (page: Page, row: number): boolean => page.slowValue(row, Slow.Mode) >> 2 === Phase.Inflated;

/** cwnd without what fast recovery adds for segments that have left the network. */
const plainCwnd = (page: Page, row: number): number =>
  isInflated(page, row) ? page.slowValue(row, Slow.Ssthresh) : finite(page.cwnd[row]);

/** The height of a flow's main line on the window plot: cwnd, or the flight where that is unlimited. */
export const windowHeight = (page: Page, row: number): number =>
  page.cwnd[row] === Infinity ? page.pipe[row] : plainCwnd(page, row);

type SenderSizes = Pick<TcpSettings, 'mss' | 'sendBuffer'>;

/** What keeps the sender from sending more, once it has done all that it does at this row's moment. */
function holderAt(page: Page, row: number, { mss, sendBuffer }: SenderSizes, unsent: number): number {
  const windowRoom = (plainCwnd(page, row) || Infinity) - page.pipe[row];
  const receiverRoom = page.slowValue(row, Slow.Rwnd) - page.flight[row];
  const isRepairing = page.pipe[row] < page.flight[row];
  const wanted = Math.min(unsent, mss);
  if (wanted > 0 && page.flight[row] + wanted > sendBuffer && Math.min(windowRoom, receiverRoom) >= wanted)
    return Holder.Buffer;
  if (
    unsent < mss &&
    (unsent <= 0 || Math.min(windowRoom, receiverRoom) >= unsent) &&
    !(isRepairing && windowRoom < mss)
  )
    return Holder.Application;
  if (receiverRoom < mss && receiverRoom <= windowRoom) return Holder.Receiver;
  return windowRoom >= mss && page.slowValue(row, Slow.PacingRate) > 0 ? Holder.Pacing : Holder.Cwnd;
}

/**
 * Adds a page to the channels of each flow. `totals` holds each flow's running totals before the page, and after it.
 * `queues` is where each flow's readings of its queue go.
 */
export function scanPage(
  page: Page,
  flows: Channels[],
  totals: Float64Array,
  senders: SenderSizes[],
  queues = flows.map(({ queue }) => queue),
): void {
  const slowAt = new Int32Array(flows.length).fill(-1);
  const latest = new Int32Array(flows.length).fill(-1);
  const grain = new Float64Array(flows.length);
  const noteHolder = (flow: number): void => {
    const row = latest[flow];
    const at = Total.Count * flow;
    latest[flow] = -1;
    if (row < 0 || totals[at + Total.Written] === 0) return;
    flows[flow].held.step(
      page.time[row],
      holderAt(page, row, senders[flow], totals[at + Total.Written] - totals[at + Total.Highest]),
    );
  };
  let note = 0;
  for (let row = 0; row < page.rows; row++) {
    const flow = page.flow[row];
    const at = Total.Count * flow;
    const channels = flows[flow];
    const time = page.time[row];
    if (latest[flow] >= 0 && time > page.time[latest[flow]]) noteHolder(flow);
    const kind = kindOf(page, row);
    if (kind !== EventKind.Receive) latest[flow] = row;
    while (note < page.notes && page.noteRow[note] < row) note++;
    const firstRule = note < page.notes && page.noteRow[note] === row ? page.noteRule[note] : -1;
    const cwnd = plainCwnd(page, row);
    addInflation(channels.inflated, time, cwnd, isInflated(page, row) ? page.cwnd[row] : NaN);
    channels.cwnd.step(time, cwnd);
    queues[flow].step(time, page.queue[row]);
    if (!Number.isNaN(page.cwnd[row])) channels.flight.step(time, page.pipe[row]);
    if (slowAt[flow] !== page.slowAt[row]) {
      slowAt[flow] = page.slowAt[row];
      channels.ssthresh.step(time, finite(page.slowValue(row, Slow.Ssthresh)));
      channels.rwnd.step(time, finite(page.slowValue(row, Slow.Rwnd)));
      channels.srtt.step(time, page.slowValue(row, Slow.Srtt));
      channels.rto.step(time, finite(page.slowValue(row, Slow.Rto)));
      channels.pacing.step(time, page.slowValue(row, Slow.PacingRate) || NaN);
      channels.bandwidth.step(time, page.slowValue(row, Slow.Bandwidth) || NaN);
      grain[flow] = page.slowValue(row, Slow.Srtt) / TOTALS_IN_TRIP;
      const mode = page.slowValue(row, Slow.Mode);
      channels.state.step(time, mode >> 2 > Phase.Inflated ? mode & ~3 : mode & 3);
    }
    if (page.kind[row] & RowFlag.Sampled) channels.rtt.push(time, page.slowValue(row, Slow.Rtt));
    if (kind === EventKind.Send || kind === EventKind.Retransmit) {
      addTotal(channels.departed, time, (totals[at + Total.Departed] += page.length[row]), grain[flow]);
      channels.delay.push(time, page.delay[row]);
    }
    if (kind === EventKind.Send)
      channels.sent.push(time, (totals[at + Total.Highest] = page.seq[row] + page.length[row]));
    else if (kind === EventKind.Ack || kind === EventKind.DupAck) channels.acked.step(time, page.seq[row]);
    else if (firstRule === WRITE.index) totals[at + Total.Written] += page.operands[page.noteOperandsAt[note]];
    if (kind !== EventKind.Receive) continue;
    addTotal(channels.arrived, time, (totals[at + Total.Arrived] += page.length[row]), grain[flow]);
    if (firstRule !== ALREADY_HERE.index)
      addTotal(channels.useful, time, (totals[at + Total.Useful] += page.length[row]), grain[flow]);
  }
  flows.forEach((_, flow) => noteHolder(flow));
  addSackBlocks(page, flows);
}

/** A rate is averaged over a round trip or more, so its running total needs no more points than this in one. */
const TOTALS_IN_TRIP = 32;

/** The last point moves on for as long as it stays within `grain` of the one before. */
function addTotal(points: Points, time: number, total: number, grain: number): void {
  if (points.length > 1 && time - points.x[points.length - 2] < grain) points.length--;
  points.push(time, total);
}

/** Inflation rises from the plain window, and comes back to it. */
function addInflation(points: Points, time: number, plain: number, inflated: number): void {
  const wasInflated = points.length > 0 && !Number.isNaN(points.y[points.length - 1]);
  if (wasInflated === Number.isNaN(inflated)) points.push(time, plain);
  points.step(time, inflated);
}

/** `fields` names each flow's. A value as large as those that stand for "none yet" is a gap, as Infinity is. */
export function scanFields(page: Page, flows: Channels[], fields: FieldPlot[][]): void {
  for (let note = 0; note < page.notes; note++) {
    if (page.noteRule[note] !== FIELD.index) continue;
    const row = page.noteRow[note];
    const flow = page.flow[row];
    const at = page.noteOperandsAt[note];
    const value = page.operands[at + 1];
    const points = flows[flow][fields[flow][page.operands[at]]];
    points.push(page.time[row], Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : NaN);
  }
}

/** A capture's rows say what held the sender back, since they have neither its writes nor its true cwnd to tell it by. */
export function scanHolders(page: Page, { held }: Channels): void {
  held.length = 0;
  for (let note = 0; note < page.notes; note++) {
    if (page.noteRule[note] !== HELD_BY.index) continue;
    const limit = LIMITS[page.operands[page.noteOperandsAt[note]]];
    held.step(page.time[page.noteRow[note]], HOLDERS.indexOf(limit));
  }
}

function addSackBlocks(page: Page, flows: Channels[]): void {
  for (let note = 0; note < page.notes; note++) {
    if (page.noteRule[note] !== SACK_BLOCKS.index) continue;
    const row = page.noteRow[note];
    const first = page.noteOperandsAt[note];
    for (let at = first; at < first + SACK_BLOCKS.operands && !Number.isNaN(page.operands[at]); at++) {
      flows[page.flow[row]].sacked.push(page.time[row], page.operands[at]);
    }
  }
}
