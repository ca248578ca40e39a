/** Runs sliced work to its end, where there is no page to keep alive. */
export function atOnce<Result>(slices: Generator<unknown, Result>): Result {
  for (;;) {
    const step = slices.next();
    if (step.done) return step.value;
  }
}
