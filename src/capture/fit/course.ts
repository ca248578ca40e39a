// How a connection got on, in the terms that a capture and a simulated run have in common.
import { EventKind } from '../../engine/trace/events';
import { Slow, type Page } from '../../engine/trace/page';
import type { Recording } from '../../engine/trace/recording';
import { kindOf } from '../../engine/trace/row';
import { Tracer } from '../../engine/trace/tracer';
import type { Scenario } from '../../scenario/model';
import { firstPassing } from '../infer/numbers';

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
  leastRtt = Infinity;
  /** The time of the last row that was read. */
  end = 0;
  private rttSum = 0;
  private rttCount = 0;

  /** It is over when `horizon` is acknowledged and, if a time is given, `until` has come. No trouble counts after that time. */
  constructor(
    private readonly horizon = Infinity,
    private readonly until?: number,
  ) {}

  get acknowledged(): number {
    return this.bytes.at(-1) ?? 0;
  }

  get isOver(): boolean {
    return this.acknowledged >= this.horizon && this.end >= (this.until ?? 0);
  }

  get meanRtt(): number {
    return this.rttSum / this.rttCount;
  }

  /** Undefined if so much never was acknowledged. */
  timeOf(bytes: number): number | undefined {
    return this.times[firstPassing(0, this.bytes.length, (step) => this.bytes[step] >= bytes)];
  }

  read(page: Page): void {
    for (let row = 0; row < page.rows && !this.isOver; row++) {
      if (page.flow[row] !== 0) continue;
      const kind = kindOf(page, row);
      this.end = page.time[row];
      if (kind === EventKind.Ack) this.onAck(page.time[row], page.seq[row], page.slowValue(row, Slow.Rtt));
      else if (this.end > (this.until ?? Infinity)) continue;
      else if (kind === EventKind.FastRetransmit) this.recoveries++;
      else if (kind === EventKind.Timeout) this.timeouts++;
      else if (kind === EventKind.Retransmit) this.retransmits++;
    }
  }

  private onAck(time: number, next: number, rtt: number): void {
    const { times, bytes } = this;
    if (rtt > 0) {
      this.leastRtt = Math.min(this.leastRtt, rtt);
      this.rttSum += rtt;
      this.rttCount++;
    }
    if (!(next > this.acknowledged)) return;
    const isNear = bytes.length > 1 && next - bytes[bytes.length - 2] < GRAIN * next;
    const place = bytes.length - Number(isNear);
    [times[place], bytes[place]] = [time, next];
  }
}

/** A recording is read as it is; a scenario is run, up to the horizon. Yields after each page. */
export function* courseOf(run: Recording | Scenario, horizon?: number, until?: number): Generator<undefined, Course> {
  const course = new Course(horizon, until);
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

/** The most by which one course is ever ahead of what the other has reached `slack` later, counting up to `total`. */
function leadOf(one: Course, other: Course, total: number, slack: number): number {
  let [lead, behind] = [0, -1];
  for (const [step, time] of one.times.entries()) {
    while (other.times[behind + 1] <= time + slack) behind++;
    lead = Math.max(lead, Math.min(one.bytes[step], total) - (other.bytes[behind] ?? 0));
  }
  return lead;
}

/** How far apart the acknowledged bytes ever are, as a share of the capture's, if `slack` in time is allowed for. */
export function largestGap(run: Course, capture: Course, slack: number): number {
  const total = capture.acknowledged;
  return Math.max(leadOf(run, capture, total, slack), leadOf(capture, run, total, slack)) / total;
}

const MARKS = 200;

/** The mean time between the two, at evenly spaced amounts up to `bytes`. Both must have got so far. */
export function meanLag(run: Course, capture: Course, bytes: number): number {
  let sum = 0;
  for (let mark = 1; mark <= MARKS; mark++) {
    const amount = Math.floor((bytes * mark) / MARKS);
    sum += Math.abs(run.timeOf(amount)! - capture.timeOf(amount)!);
  }
  return sum / MARKS;
}
