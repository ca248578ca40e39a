// Sorts the rows of a page into channels.
import { ALREADY_HERE } from '../../../engine/tcp/receiver/rules';
import { SACK_BLOCKS } from '../../../engine/tcp/sender/rules';
import { FIELD } from '../../../engine/tcp/written/probes';
import { EventKind, Phase } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import type { FieldPlot } from '../figure';
import { Total, type Channels } from './channels';
import { Holders, type SenderSizes } from './holders';
import type { Points } from './points';
import { ROWS_IN_STRIP } from './strip';
import { addWindow, finite } from './window';

/** A rate is averaged over a round trip or more, so its running total needs no more points than this in one. */
const TOTALS_IN_TRIP = 32;

const grainAt = (page: Page, row: number): number => page.slowValue(row, Slow.Srtt) / TOTALS_IN_TRIP;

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
  const scan = new Scan(page, flows, totals, queues);
  const holders = new Holders(page, flows, totals, senders);
  for (let from = 0; from < page.rows; from += ROWS_IN_STRIP) {
    const to = Math.min(from + ROWS_IN_STRIP, page.rows);
    scan.addVariables(from, to);
    scan.addLoads(from, to);
    scan.addSends(from, to);
    scan.addArrivals(from, to);
    scan.addAcks(from, to);
    holders.read(from, to);
  }
  holders.finish();
  addSackBlocks(page, flows);
}

/** Each family of channels has a pass of its own, small enough for V8 to compile as one loop. */
class Scan {
  /** For each flow, the variables of its latest row. */
  private readonly seenSlow: Int32Array;
  private readonly seenCwnd: Float64Array;

  constructor(
    private readonly page: Page,
    private readonly flows: Channels[],
    private readonly totals: Float64Array,
    private readonly queues: Points[],
  ) {
    this.seenSlow = new Int32Array(flows.length).fill(-1);
    this.seenCwnd = new Float64Array(flows.length);
  }

  /** Most rows repeat the sender's variables. */
  addVariables(from: number, to: number): void {
    const { page, flows, seenSlow, seenCwnd } = this;
    const { flow, cwnd, slowAt } = page;
    for (let row = from; row < to; row++) {
      const owner = flow[row];
      const hasNewSlow = slowAt[row] !== seenSlow[owner];
      if (!hasNewSlow && cwnd[row] === seenCwnd[owner]) continue;
      addWindow(page, row, flows[owner]);
      if (hasNewSlow) this.addSlowVariables(row, flows[owner]);
      seenSlow[owner] = slowAt[row];
      seenCwnd[owner] = cwnd[row];
    }
  }

  addLoads(from: number, to: number): void {
    const { flows, queues } = this;
    const { flow, time, queue, cwnd, pipe } = this.page;
    for (let row = from; row < to; row++) {
      const owner = flow[row];
      queues[owner].step(time[row], queue[row]);
      if (!Number.isNaN(cwnd[row])) flows[owner].flight.step(time[row], pipe[row]);
    }
  }

  addSends(from: number, to: number): void {
    const { page, flows, totals } = this;
    const { kind, flow, time, seq, length, delay } = page;
    for (let row = from; row < to; row++) {
      const event = kind[row] & RowFlag.KindMask;
      if (event !== EventKind.Send && event !== EventKind.Retransmit) continue;
      const channels = flows[flow[row]];
      const departed = (totals[Total.Count * flow[row] + Total.Departed] += length[row]);
      channels.departed.extend(time[row], departed, grainAt(page, row));
      channels.delay.push(time[row], delay[row]);
      if (event === EventKind.Send) channels.sent.push(time[row], seq[row] + length[row]);
    }
  }

  addArrivals(from: number, to: number): void {
    const { page, flows, totals } = this;
    const { kind, flow, time, length, notes, noteRow, noteRule } = page;
    for (let row = from, note = page.firstNoteFrom(from); row < to; row++) {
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

  addAcks(from: number, to: number): void {
    const { page, flows } = this;
    const { kind, flow, time, seq } = page;
    for (let row = from; row < to; row++) {
      const event = kind[row] & RowFlag.KindMask;
      if (kind[row] & RowFlag.Sampled) flows[flow[row]].rtt.push(time[row], page.slowValue(row, Slow.Rtt));
      if (event === EventKind.Ack || event === EventKind.DupAck) flows[flow[row]].acked.step(time[row], seq[row]);
    }
  }

  private addSlowVariables(row: number, channels: Channels): void {
    const { slow } = this.page;
    const time = this.page.time[row];
    const at = this.page.slowAt[row];
    const mode = slow[at + Slow.Mode];
    channels.srtt.step(time, slow[at + Slow.Srtt]);
    channels.rto.step(time, finite(slow[at + Slow.Rto]));
    channels.ssthresh.step(time, finite(slow[at + Slow.Ssthresh]));
    channels.rwnd.step(time, finite(slow[at + Slow.Rwnd]));
    channels.pacing.step(time, slow[at + Slow.PacingRate] || NaN);
    channels.bandwidth.step(time, slow[at + Slow.Bandwidth] || NaN);
    channels.state.step(time, mode >> 2 > Phase.Inflated ? mode & ~3 : mode & 3);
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
