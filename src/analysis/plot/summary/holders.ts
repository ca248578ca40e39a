// What held each sender back, from moment to moment.
import { HELD_BY, LIMITS } from '../../../capture/rules';
import { WRITE } from '../../../engine/tcp/sender/application';
import { EventKind } from '../../../engine/trace/events';
import { RowFlag } from '../../../engine/trace/journal';
import { Slow, type Page } from '../../../engine/trace/page';
import type { TcpSettings } from '../../../scenario/model';
import type { Hold } from '../figure';
import { Total, type Channels } from './channels';
import { plainCwnd } from './window';

export const HOLDERS: Hold['by'][] = ['cwnd', 'receiver', 'application', 'pacing', 'buffer'];

enum Holder {
  Cwnd,
  Receiver,
  Application,
  Pacing,
  Buffer,
}

export type SenderSizes = Pick<TcpSettings, 'mss' | 'sendBuffer'>;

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

function writtenAt(page: Page, row: number): number {
  const note = page.firstNoteFrom(row);
  const isWrite = note < page.notes && page.noteRow[note] === row && page.noteRule[note] === WRITE.index;
  return isWrite ? page.operands[page.noteOperandsAt[note]] : 0;
}

/** Reads a page, in which a flow's last row of each moment tells. */
export class Holders {
  private readonly latest: Int32Array;

  constructor(
    private readonly page: Page,
    private readonly flows: Channels[],
    private readonly totals: Float64Array,
    private readonly senders: SenderSizes[],
  ) {
    this.latest = new Int32Array(flows.length).fill(-1);
  }

  read(from: number, to: number): void {
    const { page, totals, latest } = this;
    const { time, kind, flow } = page;
    for (let row = from; row < to; row++) {
      const event = kind[row] & RowFlag.KindMask;
      if (event === EventKind.Receive) continue;
      const owner = flow[row];
      if (latest[owner] >= 0 && time[row] > time[latest[owner]]) this.note(owner);
      latest[owner] = row;
      if (event === EventKind.Send) totals[Total.Count * owner + Total.Highest] = page.seq[row] + page.length[row];
      else if (event === EventKind.Write) totals[Total.Count * owner + Total.Written] += writtenAt(page, row);
    }
  }

  finish(): void {
    this.latest.forEach((row, flow) => row >= 0 && this.note(flow));
  }

  private note(flow: number): void {
    const { page, totals } = this;
    const row = this.latest[flow];
    const written = totals[Total.Count * flow + Total.Written];
    const unsent = written - totals[Total.Count * flow + Total.Highest];
    if (written > 0) this.flows[flow].held.step(page.time[row], holderAt(page, row, this.senders[flow], unsent));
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
