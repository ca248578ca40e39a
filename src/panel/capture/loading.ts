// From a capture's bytes to the run of one of its connections, in steps.
import { PlottedRun } from '../../analysis/plot/summary/plotted-run';
import type { Connection } from '../../capture/connection';
import { diagnosing } from '../../capture/infer/diagnose';
import { observedScenario } from '../../capture/rows/scenario';
import { within } from '../../capture/slices';
import { DEFAULT_NAMES } from '../../scenario/keys/top';
import { readScenario } from '../../scenario/read';
import { recordingOf, type Loaded } from '../loading';
import { endsOf } from '../observed';

/** About as much of the wait goes to the diagnosis; the rest to the rows. */
const DIAGNOSING = 0.3;

export function* loadConnection(name: string, connection: Connection): Generator<number, Loaded> {
  const diagnosis = yield* within(0, DIAGNOSING, diagnosing(connection));
  const scenario = observedScenario(diagnosis);
  const run = yield* within(DIAGNOSING, 1, recordingOf(new PlottedRun(DEFAULT_NAMES.variant, scenario)));
  // A capture has no text, so it has the plots of a file that says nothing, and no expectations.
  const blank = readScenario('');
  return {
    source: { name, text: '' },
    file: { ...blank, title: `${name}: ${endsOf(connection).join(' → ')}` },
    members: [{ name: run.variant, scenario, written: blank.root, origin: null }],
    runs: [run],
    sliders: [],
    slid: {},
  };
}
