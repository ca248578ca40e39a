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

  constructor(private readonly period: Period) {
    holdReals(this, 'busySince', 'busyTime', 'queueArea');
  }

  /** The link had nothing to send from `start` until `end`. */
  onIdle(start: number, end: number): void {
    this.busyTime += overlap(this.period, this.busySince, start);
    this.busySince = end;
  }

  /** A packet leaves the queue, to be sent or dropped. */
  onLeft(arrival: number, time: number): void {
    this.queueArea += overlap(this.period, arrival, time);
  }

  /** The link takes a packet. One that is dropped from the queue has no wait. */
  onTaken(arrival: number, time: number): void {
    if (includes(this.period, time)) this.waits.add(time - arrival);
  }

  /** Both at once. */
  onWaited(arrival: number, time: number): void {
    if (arrival >= this.period.from && time <= this.period.to) {
      this.queueArea += time - arrival;
      this.waits.add(time - arrival);
    } else {
      this.onLeft(arrival, time);
      this.onTaken(arrival, time);
    }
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
}
