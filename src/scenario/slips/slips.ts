// Slips: settings that are valid and run, but almost surely say something else than was meant.
import type { Report } from '../diagnostic';
import { warnIfAlways } from '../warnings/doubt';
import type { Variant } from '../file';
import type { Source } from '../check/source';
import { lateChanges } from './late-changes';
import { oneSided } from './one-sided';
import { onlyAName } from './only-a-name';
import { warnOfReverseLinks } from './reverse-link';
import { bareNumbers, warnOfBytesPerSecond } from './units';

const IN_EACH_RUN = [bareNumbers, onlyAName, oneSided, lateChanges];

/** `runs` are the variants, or those of some points of the sweep. */
export function warnOfSlips(text: string, { root, overrides }: Source, runs: Variant[], report: Report): void {
  const file = { text, root };
  for (const { node } of [root, ...overrides]) warnOfBytesPerSecond(node, report);
  warnOfReverseLinks(file, runs, report);
  warnIfAlways(
    runs.flatMap((run) => IN_EACH_RUN.flatMap((find) => [...find(run, file)])),
    report,
  );
}
