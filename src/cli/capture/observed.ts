// A scenario's capture, for the commands. This is loaded only for a scenario that names one.
import { atOnce } from '../../capture/slices';
import { observing } from '../../capture/observed';
import { RunError } from '../../engine/core/limit';
import type { Scenario } from '../../scenario/model';
import type { Observed } from '../../scenario/file';
import { quote } from '../../scenario/syntax/spelling';
import { fileSource } from '../../node/file-bytes';
import { reasonFor } from '../failure';
import { besideScenario } from '../named-files';

/** Streams it from the disk. Throws a `RunError`. */
export function observedOnDisk(scenarioPath: string, observed: Observed): Scenario {
  try {
    return atOnce(observing(observed, fileSource(besideScenario(scenarioPath, observed.path))));
  } catch (error) {
    const cause = error as NodeJS.ErrnoException;
    if (cause.syscall === undefined) throw error;
    const message = `${quote(observed.path)} cannot be read: ${reasonFor(cause)}.`;
    throw new RunError({ severity: 'error', code: 'file', span: observed.spans.capture, message });
  }
}
