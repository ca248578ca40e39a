import type { PacketScenario, Scenario } from '../scenario/model';
import type { Journal } from './trace/journal';
import type { RunMetrics } from './trace/metrics';
import type { Rule } from './trace/rules';

/** One run of a scenario, in any model. Its state is plain data, so that it can be saved and restored. */
export interface Simulation {
  readonly finished: boolean;
  /** How far it has come, from 0 to 1. */
  readonly progress: number;
  /** Takes up to this many steps: each an arrival, a timer, a round or a sample. */
  advance(steps: number): void;
  metrics(): RunMetrics;
  /** Every rule that can apply to a flow, in the order in which they read best. */
  rulesOf(flow: number): Rule[];
}

/** A run that has already happened, and brings its own rows. Its links and settings only describe it. */
export interface ReplayedScenario extends PacketScenario {
  replay(journal: Journal | null): Simulation;
}

export const isReplayed = (scenario: Scenario): scenario is ReplayedScenario => 'replay' in scenario;
