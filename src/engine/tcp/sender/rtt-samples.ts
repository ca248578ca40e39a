import { Durations } from '../../measure/durations';
import { includes } from '../../measure/period';
import type { World } from '../../world';

/** The round trips that a sender has seen in the measured period, for its metrics. */
export class RttSamples {
  readonly measured = new Durations();

  constructor(private readonly world: World) {}

  add(rtt: number): void {
    const { measure, clock } = this.world;
    if (includes(measure, clock.now)) this.measured.add(rtt);
  }
}
