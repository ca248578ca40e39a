import { MOST_OPERANDS } from '../../algorithms/exchange';
import { Page, Slow, type Column } from './page';

function resized<T extends Column>(column: T, length: number): T {
  const longer = new (column.constructor as new (length: number) => T)(length);
  longer.set(column);
  return longer;
}

const SPARE = 128;

const grown = (used: number): number => 2 * used + SPARE;

/** The page that is being written. Its columns grow as they must, and serve again for the next page. */
export class OpenPage extends Page {
  reserveRow(): void {
    if (this.rows === this.time.length) this.resizeRows(grown(this.rows));
  }

  /** Gives where it starts. */
  addSlowSet(): number {
    if (this.slowUsed + Slow.Count > this.slow.length) this.slow = resized(this.slow, grown(this.slowUsed));
    this.slowUsed += Slow.Count;
    return this.slowUsed - Slow.Count;
  }

  reserveNote(): void {
    if (this.notes === this.noteRow.length) this.resizeNotes(grown(this.notes));
    if (this.operandsUsed + MOST_OPERANDS > this.operands.length)
      this.operands = resized(this.operands, grown(this.operandsUsed));
  }

  empty(): void {
    this.rows = this.slowUsed = this.notes = this.operandsUsed = 0;
  }

  private resizeRows(length: number): void {
    this.time = resized(this.time, length);
    this.kind = resized(this.kind, length);
    this.flow = resized(this.flow, length);
    this.segment = resized(this.segment, length);
    this.seq = resized(this.seq, length);
    this.length = resized(this.length, length);
    this.cwnd = resized(this.cwnd, length);
    this.flight = resized(this.flight, length);
    this.pipe = resized(this.pipe, length);
    this.queue = resized(this.queue, length);
    this.delay = resized(this.delay, length);
    this.slowAt = resized(this.slowAt, length);
  }

  private resizeNotes(length: number): void {
    this.noteRow = resized(this.noteRow, length);
    this.noteRule = resized(this.noteRule, length);
    this.noteOperandsAt = resized(this.noteOperandsAt, length);
  }
}
