import { observer } from '../../capture/observed';
import { createSimulation, STEPS_PER_SLICE } from '../../engine/simulate';
import type { RunMetrics } from '../../engine/trace/metrics';
import type { ScenarioFile } from '../../scenario/file';
import { OBSERVED } from '../../scenario/files/observed';

/** Of a file's capture, which is read only if an `expect` line names it. Works in slices, and throws a `RunError`. */
export function* observedMetrics({ observed, expectations }: ScenarioFile): Generator<number, RunMetrics | undefined> {
  if (!observed?.bytes || !expectations.some(({ named }) => named.has(OBSERVED))) return undefined;
  const replay = createSimulation(yield* observer.observe(observed, observed.bytes), null);
  while (!replay.finished) {
    replay.advance(STEPS_PER_SLICE);
    yield 1;
  }
  return replay.metrics();
}
