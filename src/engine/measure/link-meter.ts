import type { Period } from '../../scenario/model';
import { holdReals } from '../core/real';
import type { LinkMetrics } from '../trace/metrics';
import { Durations } from './durations';
import { includes, overlap, perSecond } from './period';

export type LinkLoad = Pick<LinkMetrics, 'utilization' | 'queue_mean' | 'wait_mean' | 'wait_p95'>;

/**
 * What one direction of a link does in the measured period. A channel may be ahead of the clock or behind it, so each
 * packet's own times are cut to the period, and nothing is read as the clock passes an edge.
 */
export class LinkMeter {
  /** The link has been sending without a break since `busySince`. `busyTime` is what it spent before that. */
  private busySince = 0;
  private busyTime = 0;
  /** Packets waiting times time, for those that have left the queue. */
  private queueArea = 0;
  private readonly waits = new Durations();
  /** The times of the latest call. They pass through fields to keep the `on` methods tiny, as `Durations.add` is. */
  private start = 0;
  private end = 0;

  constructor(private readonly period: Period) {
    holdReals(this, 'busySince', 'busyTime', 'queueArea', 'start', 'end');
  }

  /** The link had nothing to send from `start` until `end`. */
  onIdle(start: number, end: number): void {
    this.start = start;
    this.end = end;
    this.countBusySpell();
  }

  /** A packet leaves the queue, to be sent or dropped. */
  onLeft(arrival: number, time: number): void {
    this.start = arrival;
    this.end = time;
    this.countStay();
  }

  /** The link takes a packet. One that is dropped from the queue has no wait. */
  onTaken(arrival: number, time: number): void {
    this.start = arrival;
    this.end = time;
    this.countWait();
  }

  /** For a link that is busy until `freeAt`, and whose queue still holds packets that came at `arrivals`. */
  load(now: number, freeAt: number, arrivals: number[]): LinkLoad {
    const { period, waits } = this;
    const length = overlap(period, 0, now);
    const busyTime = this.busyTime + overlap(period, this.busySince, Math.min(now, freeAt));
    const queueArea = arrivals.reduce((area, arrival) => area + overlap(period, arrival, now), this.queueArea);
    return {
      utilization: Math.min(1, perSecond(busyTime, length)),
      queue_mean: perSecond(queueArea, length),
      wait_mean: waits.mean,
      wait_p95: waits.percentile(95),
    };
  }

  private countBusySpell(): void {
    this.busyTime += overlap(this.period, this.busySince, this.start);
    this.busySince = this.end;
  }

  private countStay(): void {
    const { period, start, end } = this;
    // The usual case makes no call.
    this.queueArea += start >= period.from && end <= period.to ? end - start : overlap(period, start, end);
  }

  private countWait(): void {
    if (includes(this.period, this.end)) this.waits.add(this.end - this.start);
  }
}
