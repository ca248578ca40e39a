import type { Packet } from '../network/packet';
import type { EventKind } from './events';
import type { Journal, Vitals } from './journal';
import { OpenPage } from './open-page';
import type { Rule } from './rules';
import { SlowSet } from './slow-set';

/** Writes rows into a page. */
export class Recorder implements Journal {
  readonly page = new OpenPage();
  /** Called as each packet leaves or reaches a sender. */
  onPacket: ((flow: number, packet: Packet) => void) | null = null;
  /** Called just after the row of this number in the page is written, in the middle of the engine's step. */
  trap: { row: number; spring: () => void } | null = null;
  private readonly latestSlow: SlowSet[];

  constructor(flows: number) {
    this.latestSlow = Array.from({ length: flows }, () => new SlowSet());
  }

  discardPage(): void {
    for (const set of this.latestSlow) set.at = -1;
    this.page.empty();
  }

  note(rule: Rule, a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0): void {
    const { page } = this;
    page.reserveNote();
    const { operands, operandsUsed: at } = page;
    page.noteRow[page.notes] = page.rows;
    page.noteRule[page.notes] = rule.index;
    page.noteOperandsAt[page.notes++] = at;
    page.operandsUsed += rule.operands;
    operands[at] = a;
    operands[at + 1] = b;
    operands[at + 2] = c;
    operands[at + 3] = d;
    operands[at + 4] = e;
    operands[at + 5] = f;
    operands[at + 6] = g;
    operands[at + 7] = h;
    operands[at + 8] = i;
  }

  row(
    time: number,
    vitals: Vitals,
    kind: EventKind,
    segment: number,
    seq: number,
    length: number,
    delay: number,
  ): void {
    const { page } = this;
    const slow = this.latestSlow[vitals.flow];
    if (!slow.matches(vitals)) slow.write(vitals, page);
    const queue = vitals.gauge === null ? NaN : vitals.gauge.waitingNow();
    page.reserveRow();
    const row = page.rows++;
    page.time[row] = time;
    page.kind[row] = kind;
    page.flow[row] = vitals.flow;
    page.segment[row] = segment;
    page.seq[row] = seq;
    page.length[row] = length;
    page.cwnd[row] = vitals.cwnd;
    page.flight[row] = vitals.next - vitals.una;
    page.pipe[row] = vitals.inFlight();
    page.queue[row] = queue;
    page.delay[row] = delay;
    page.slowAt[row] = slow.at;
    if (this.trap !== null && this.trap.row === row) this.trap.spring();
  }

  packet(flow: number, packet: Packet): void {
    this.onPacket?.(flow, packet);
  }
}
