// How a connection got on, in the terms that a capture and a simulated run have in common.
import { EventKind } from '../../engine/trace/events';
import { Slow, type Page } from '../../engine/trace/page';
import type { Recording } from '../../engine/trace/recording';
import { kindOf } from '../../engine/trace/row';
import { Tracer } from '../../engine/trace/tracer';
import type { Scenario } from '../../scenario/model';

/** A new step is kept when the acknowledged bytes have grown by this share, so a long course stays small. */
const GRAIN = 1e-4;

/** Of a run's first flow. */
export class Course {
  /** The steps of the acknowledged bytes. */
  readonly times: number[] = [];
  readonly bytes: number[] = [];
  recoveries = 0;
  timeouts = 0;
  retransmits = 0;
  private rttSum = 0;
  private rttCount = 0;

  /** Nothing counts once this much is acknowledged. */
  constructor(private readonly horizon = Infinity) {}

  get acknowledged(): number {
    return this.bytes.at(-1) ?? 0;
  }

  get isOver(): boolean {
    return this.acknowledged >= this.horizon;
  }

  get meanRtt(): number {
    return this.rttSum / this.rttCount;
  }

  /** Undefined if so much never was acknowledged. */
  timeOf(bytes: number): number | undefined {
    return this.times[this.bytes.findIndex((each) => each >= bytes)];
  }

  read(page: Page): void {
    for (let row = 0; row < page.rows && !this.isOver; row++) {
      if (page.flow[row] !== 0) continue;
      const kind = kindOf(page, row);
      if (kind === EventKind.Ack) this.onAck(page.time[row], page.seq[row], page.slowValue(row, Slow.Rtt));
      else if (kind === EventKind.FastRetransmit) this.recoveries++;
      else if (kind === EventKind.Timeout) this.timeouts++;
      else if (kind === EventKind.Retransmit) this.retransmits++;
    }
  }

  private onAck(time: number, next: number, rtt: number): void {
    const { times, bytes } = this;
    if (rtt > 0) [this.rttSum, this.rttCount] = [this.rttSum + rtt, this.rttCount + 1];
    if (!(next > this.acknowledged)) return;
    const isNear = bytes.length > 1 && next - bytes[bytes.length - 2] < GRAIN * next;
    const place = bytes.length - Number(isNear);
    [times[place], bytes[place]] = [time, next];
  }
}

/** A recording is read as it is; a scenario is run, up to the horizon. Yields after each page. */
export function* courseOf(run: Recording | Scenario, horizon?: number): Generator<undefined, Course> {
  const course = new Course(horizon);
  const pages = 'index' in run ? pagesOf(run) : new Tracer(run).pages();
  for (const page of pages) {
    course.read(page);
    if (course.isOver) break;
    yield;
  }
  return course;
}

function* pagesOf(recording: Recording): Generator<Page> {
  for (const number of recording.index.keys()) yield recording.page(number);
}

/** How far apart the acknowledged bytes are, as shares of the capture's. What a run sends beyond those does not count. */
export function gapBetween(run: Course, capture: Course): { largest: number; mean: number } {
  const total = capture.acknowledged;
  const start = Math.min(run.times[0] ?? Infinity, capture.times[0]);
  let [inRun, inCapture, now, gap, largest, area] = [0, 0, start, 0, 0, 0];
  const ofRun = (): number => Math.min(run.bytes[inRun - 1] ?? 0, total);
  for (;;) {
    const runTime = ofRun() < total ? (run.times[inRun] ?? Infinity) : Infinity;
    const captureTime = capture.times[inCapture] ?? Infinity;
    const next = Math.min(runTime, captureTime);
    if (next === Infinity) return { largest, mean: now > start ? area / (now - start) : 0 };
    area += gap * (next - now);
    now = next;
    if (runTime === now) inRun++;
    if (captureTime === now) inCapture++;
    gap = Math.abs(ofRun() - (capture.bytes[inCapture - 1] ?? 0)) / total;
    largest = Math.max(largest, gap);
  }
}
