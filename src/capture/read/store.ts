// The TCP headers of a whole capture, in file order. They lie in pages, so that growing copies nothing.
import type { Segment } from './segment';

const PAGE_BITS = 16;
const PAGE_ROWS = 1 << PAGE_BITS;

export const NONE = -1;

export const rowOf = (packet: number): number => packet & (PAGE_ROWS - 1);

export class Page {
  readonly time = new Float64Array(PAGE_ROWS);
  readonly frame = new Int32Array(PAGE_ROWS);
  /** The next packet of the same conversation. */
  readonly next = new Int32Array(PAGE_ROWS);
  /** Which of the conversation's two ends sent it. */
  readonly end = new Uint8Array(PAGE_ROWS);
  /** How it repeats an earlier packet: see `Repeat`. */
  readonly repeat = new Uint8Array(PAGE_ROWS);
  readonly seq = new Int32Array(PAGE_ROWS);
  readonly ack = new Int32Array(PAGE_ROWS);
  readonly length = new Int32Array(PAGE_ROWS);
  readonly headerBytes = new Uint16Array(PAGE_ROWS);
  readonly bits = new Uint16Array(PAGE_ROWS);
  readonly window = new Uint16Array(PAGE_ROWS);
  readonly stamp = new Int32Array(PAGE_ROWS);
  readonly echo = new Int32Array(PAGE_ROWS);
  /** A row's SACK edges run from its entry here to the next row's. */
  readonly edgesAt = new Int32Array(PAGE_ROWS + 1);
  edges = new Int32Array(64);
}

export class Store {
  count = 0;
  private readonly pages: Page[] = [];

  pageOf(packet: number): Page {
    return this.pages[packet >> PAGE_BITS];
  }

  /** Gives the packet's number in the store. */
  add(segment: Segment, time: number, frame: number, end: number): number {
    const row = rowOf(this.count);
    if (row === 0) this.pages.push(new Page());
    const page = this.pageOf(this.count);
    page.time[row] = time;
    page.frame[row] = frame;
    page.next[row] = NONE;
    page.end[row] = end;
    page.seq[row] = segment.seq;
    page.ack[row] = segment.ack;
    page.length[row] = segment.length;
    page.headerBytes[row] = segment.ipHeader + segment.tcpHeader;
    page.bits[row] = segment.bits;
    page.window[row] = segment.window;
    page.stamp[row] = segment.stamp;
    page.echo[row] = segment.echo;

    const at = page.edgesAt[row];
    if (at + segment.edgeCount > page.edges.length) {
      const edges = new Int32Array(2 * page.edges.length);
      edges.set(page.edges);
      page.edges = edges;
    }
    for (let edge = 0; edge < segment.edgeCount; edge++) page.edges[at + edge] = segment.edges[edge];
    page.edgesAt[row + 1] = at + segment.edgeCount;
    return this.count++;
  }
}
