// The race as plain data: each variant's throughput and its delay, and what the path allows.
import type { Pen } from '../pen';

export interface Racer {
  variant: string;
  pen: Pen;
  /** The run's `throughput`. */
  throughput: number;
  /** `rtt_p95`; of several flows, its mean. */
  delay: number;
}

/** A bound that no variant can pass. Where their paths differ it is that of the best path, and not `isShared`. */
export interface Bound {
  value: number;
  isShared: boolean;
}

export interface Race {
  racers: Racer[];
  /** Payload bits a second. Null if the flows of some variant have no link in common. */
  capacity: Bound | null;
  leastRtt: Bound | null;
  hasSeveralFlows: boolean;
  /** Sentences on what the points cover, and who is missing. */
  notes: string[];
}
