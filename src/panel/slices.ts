// Long work in the panel's worker is cut into slices, so that it can look for messages in between.

export const SLICE_MS = 40;

export const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Takes work to its end and hands on the result, unless it is no longer wanted after a pause. Short work needs none. */
export async function inSlices<Step, Result>(
  work: Generator<Step, Result>,
  isWanted: () => boolean,
  onResult: (result: Result) => void,
  onPause?: (step: Step) => void,
): Promise<void> {
  for (let start = performance.now(); ;) {
    const step = work.next();
    if (step.done) return onResult(step.value);
    if (performance.now() - start < SLICE_MS) continue;
    onPause?.(step.value);
    await pause();
    // Ending it lets it close a file that it reads.
    if (!isWanted()) return void work.return(undefined as never);
    start = performance.now();
  }
}
