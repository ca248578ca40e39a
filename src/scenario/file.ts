import type { Diagnostic } from './diagnostic';
import type { Expression } from './expression/syntax';
import type { PlotName } from './keys/top';
import type { Scenario, Span } from './model';
import type { SweepAxis } from './vary/sweep';
import type { Value } from './check/value';

export interface Variant {
  name: string;
  /** Where its name is written; absent for the one run of a file without `variants`. */
  span?: Span;
  scenario: Scenario;
  /** Its settings as written, merged over the file's. */
  written: Value;
}

/** One `expect` line. */
export interface Expectation {
  text: string;
  span: Span;
  expression: Expression;
  /** The variants that it reads by name. */
  named: Set<string>;
  /** The variants to check it for, once each; `[null]` if it names every variant that it reads. */
  subjects: (string | null)[];
}

/** The capture that `observed` names. */
export interface Observed {
  /** As it is written. */
  path: string;
  /** Null if the host has not read them. */
  bytes: Uint8Array | null;
  connection: number;
  spans: { capture: Span; connection: Span };
  /** The name and the start of the first flow, which the connection takes. */
  flow: string;
  start: number;
}

/** What a scenario's text says. */
export interface ScenarioFile {
  title: string;
  description: string;
  /** Never empty. */
  plots: PlotName[];
  /** What the file itself says, before any variant is merged. */
  root: Value;
  diagnostics: Diagnostic[];
  /** Empty if any diagnostic is an error. */
  variants: Variant[];
  /** Absent if any diagnostic is an error, too. */
  observed?: Observed;
  expectations: Expectation[];
  /** Empty without `sweep`. `variants` are the runs without any of its values. */
  sweep: SweepAxis[];
  /** The runs of one point of the sweep, and what is wrong with that combination. Point 0 of no sweep is `variants`. */
  at(point: number): { variants: Variant[]; diagnostics: Diagnostic[] };
}
