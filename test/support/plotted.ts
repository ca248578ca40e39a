import { PlottedRun } from '../../src/analysis/plot/summary/plotted-run';
import type { Files } from '../../src/scenario/files/files';
import { readScenario } from '../../src/scenario/read';

/** The complete runs of a scenario's variants, as the panel holds them. */
export function plottedRuns(text: string, files?: Files) {
  return readScenario(text, { files }).variants.map(({ name, scenario }) => {
    const run = new PlottedRun(name, scenario);
    while (!run.recording.complete) run.recording.extend();
    return run;
  });
}
