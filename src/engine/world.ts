import type { Machine } from '../algorithms/exchange';
import type { Limits, Period } from '../scenario/model';
import { Clock } from './core/clock';
import { PacketPool } from './network/packet';
import type { Journal } from './trace/journal';

/** What every part of one simulation shares. */
export class World {
  readonly clock = new Clock();
  readonly packets: PacketPool;
  /** The sandbox of each algorithm file, by its path. */
  readonly machines = new Map<string, Machine>();
  /** Flows that have not yet finished, stopped or given up. */
  running = 0;

  constructor(
    readonly seed: number,
    readonly limits: Limits,
    /** The part of the run that rates, means and percentiles cover. */
    readonly measure: Period,
    /** True if the run has no duration, so that only giving up can end a flow that is cut off. */
    readonly openEnded: boolean,
    /** Null in a run that records nothing. */
    readonly journal: Journal | null,
  ) {
    this.packets = new PacketPool(limits.inFlight);
  }
}
