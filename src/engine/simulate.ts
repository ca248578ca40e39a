import type { Scenario } from '../scenario/model';
import { PacketSimulation } from './packet-simulation';
import { isReplayed, type Simulation } from './simulation';
import type { Journal } from './trace/journal';
import type { RunMetrics } from './trace/metrics';
import { rehearsalsFor } from './warm-up';
import { RoundsSimulation } from './classroom/rounds-simulation';
import { TimerSimulation } from './classroom/timer-simulation';

/** Steps between looks at the limits, the clock on the wall or a request to cancel: a few milliseconds' worth. */
export const STEPS_PER_SLICE = 20_000;

export function createSimulation(scenario: Scenario, journal: Journal | null): Simulation {
  if (isReplayed(scenario)) return scenario.replay(journal);
  if (scenario.model === 'rounds') return new RoundsSimulation(scenario, journal);
  if (scenario.model === 'timer') return new TimerSimulation(scenario, journal);
  return new PacketSimulation(scenario, journal);
}

/** Runs a scenario to its end, recording nothing. */
export function measure(scenario: Scenario): RunMetrics {
  for (const rehearsal of rehearsalsFor(scenario, false)) createSimulation(rehearsal, null).advance(STEPS_PER_SLICE);
  const simulation = createSimulation(scenario, null);
  while (!simulation.finished) simulation.advance(STEPS_PER_SLICE);
  return simulation.metrics();
}
