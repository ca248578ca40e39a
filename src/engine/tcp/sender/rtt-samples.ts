import { Durations } from '../../measure/durations';
import { includes } from '../../measure/period';
import type { World } from '../../world';

/** The round trips that a sender has seen in the measured period, for its metrics. */
export class RttSamples {
  readonly measured = new Durations();
  private latest = NaN;

  constructor(private readonly world: World) {}

  /** Tiny, as `Durations.add` is. */
  add(rtt: number): void {
    this.latest = rtt;
    this.countLatest();
  }

  private countLatest(): void {
    const { measure, clock } = this.world;
    if (includes(measure, clock.now)) this.measured.add(this.latest);
  }
}
