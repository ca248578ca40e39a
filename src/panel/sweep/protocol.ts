// The messages of the sweep view.
import type { SweepCell, SweepChoices, SweepPlan } from '../../analysis/sweep/plan';

export type * from '../../analysis/sweep/plan';

/** A failed expectation, or why a point could not run. */
export interface SweepTrouble {
  point: number;
  kind: 'failed' | 'unrunnable';
  message: string;
}

/** Cells that are new or have changed, and what has come since the last update. */
export interface SweepUpdate {
  points: number;
  held: number;
  cells: SweepCell[];
  troubles: SweepTrouble[];
}

/** A run that is shown in place of the sweep. A debugger's has no point, and no way back until it ends. */
export interface OpenedRun {
  point: number | null;
  set: string[];
  label: string;
  /** Its point with each seed. */
  seeds: { label: string; point: number }[];
}

export type SweepRequest =
  /** A `point` of null goes back to the sweep. */
  | { type: 'sweep-open'; point: number | null }
  | { type: 'sweep-cancel' }
  /** The slice on screen, which is the one that an export draws. */
  | { type: 'sweep-slice'; choices: SweepChoices };

export type SweepNews =
  /** A sweep starts; or, with null, the file no longer has one. */
  | { type: 'sweep-plan'; plan: SweepPlan | null }
  | { type: 'sweep-update'; update: SweepUpdate }
  | { type: 'sweep-end' }
  | { type: 'sweep-opened'; run: OpenedRun | null };
