// Sorts the rows of a page into channels. Each family has a pass of its own, small enough for V8 to compile as one loop.
import { ALREADY_HERE } from '../../../engine/tcp/receiver/rules';
import { SACK_BLOCKS } from '../../../engine/tcp/sender/rules';
import { FIELD } from '../../../engine/tcp/written/probes';
import { EventKind, Phase } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import type { FieldPlot } from '../figure';
import { Total, type Channels } from './channels';
import { addHolders, type SenderSizes } from './holders';
import type { Points } from './points';
import { addWindow, finite } from './window';

/** A rate is averaged over a round trip or more, so its running total needs no more points than this in one. */
const TOTALS_IN_TRIP = 32;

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
  addVariables(page, flows);
  addLoads(page, flows, queues);
  addSends(page, flows, totals);
  addArrivals(page, flows, totals);
  addAcks(page, flows);
  addHolders(page, flows, totals, senders);
  addSackBlocks(page, flows);
}

/** Most rows repeat the sender's variables. */
function addVariables(page: Page, flows: Channels[]): void {
  const { rows, flow, cwnd, slowAt } = page;
  const seenSlow = new Int32Array(flows.length).fill(-1);
  const seenCwnd = new Float64Array(flows.length);
  for (let row = 0; row < rows; row++) {
    const owner = flow[row];
    const hasNewSlow = slowAt[row] !== seenSlow[owner];
    if (!hasNewSlow && cwnd[row] === seenCwnd[owner]) continue;
    addWindow(page, row, flows[owner]);
    if (hasNewSlow) addSlowVariables(page, row, flows[owner], seenSlow[owner]);
    seenSlow[owner] = slowAt[row];
    seenCwnd[owner] = cwnd[row];
  }
}

/** `before` is where the flow's last set of them starts; -1 if it has none in the page. */
function addSlowVariables(page: Page, row: number, channels: Channels, before: number): void {
  const { slow } = page;
  const time = page.time[row];
  const at = page.slowAt[row];
  const moved = (variable: Slow): boolean => before < 0 || slow[at + variable] !== slow[before + variable];
  if (moved(Slow.Srtt)) channels.srtt.step(time, slow[at + Slow.Srtt]);
  if (moved(Slow.Rto)) channels.rto.step(time, finite(slow[at + Slow.Rto]));
  if (moved(Slow.Ssthresh)) channels.ssthresh.step(time, finite(slow[at + Slow.Ssthresh]));
  if (moved(Slow.Rwnd)) channels.rwnd.step(time, finite(slow[at + Slow.Rwnd]));
  if (moved(Slow.PacingRate)) channels.pacing.step(time, slow[at + Slow.PacingRate] || NaN);
  if (moved(Slow.Bandwidth)) channels.bandwidth.step(time, slow[at + Slow.Bandwidth] || NaN);
  const mode = slow[at + Slow.Mode];
  if (moved(Slow.Mode)) channels.state.step(time, mode >> 2 > Phase.Inflated ? mode & ~3 : mode & 3);
}

function addLoads({ rows, flow, time, queue, cwnd, pipe }: Page, flows: Channels[], queues: Points[]): void {
  for (let row = 0; row < rows; row++) {
    const owner = flow[row];
    queues[owner].step(time[row], queue[row]);
    if (!Number.isNaN(cwnd[row])) flows[owner].flight.step(time[row], pipe[row]);
  }
}

const grainAt = (page: Page, row: number): number => page.slowValue(row, Slow.Srtt) / TOTALS_IN_TRIP;

function addSends(page: Page, flows: Channels[], totals: Float64Array): void {
  const { rows, kind, flow, time, seq, length, delay } = page;
  for (let row = 0; row < rows; row++) {
    const event = kind[row] & RowFlag.KindMask;
    if (event !== EventKind.Send && event !== EventKind.Retransmit) continue;
    const channels = flows[flow[row]];
    const departed = (totals[Total.Count * flow[row] + Total.Departed] += length[row]);
    channels.departed.extend(time[row], departed, grainAt(page, row));
    channels.delay.push(time[row], delay[row]);
    if (event === EventKind.Send) channels.sent.push(time[row], seq[row] + length[row]);
  }
}

function addArrivals(page: Page, flows: Channels[], totals: Float64Array): void {
  const { rows, kind, flow, time, length, notes, noteRow, noteRule } = page;
  for (let row = 0, note = 0; row < rows; row++) {
    if ((kind[row] & RowFlag.KindMask) !== EventKind.Receive) continue;
    const { arrived, useful } = flows[flow[row]];
    const at = Total.Count * flow[row];
    const grain = grainAt(page, row);
    arrived.extend(time[row], (totals[at + Total.Arrived] += length[row]), grain);
    while (note < notes && noteRow[note] < row) note++;
    if (note < notes && noteRow[note] === row && noteRule[note] === ALREADY_HERE.index) continue;
    useful.extend(time[row], (totals[at + Total.Useful] += length[row]), grain);
  }
}

function addAcks(page: Page, flows: Channels[]): void {
  const { rows, kind, flow, time, seq } = page;
  for (let row = 0; row < rows; row++) {
    const event = kind[row] & RowFlag.KindMask;
    if (kind[row] & RowFlag.Sampled) flows[flow[row]].rtt.push(time[row], page.slowValue(row, Slow.Rtt));
    if (event === EventKind.Ack || event === EventKind.DupAck) flows[flow[row]].acked.step(time[row], seq[row]);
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
