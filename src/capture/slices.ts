/**
 * Work that is only a part of what is waited for: its shares become ones between `from` and `to`. Work that pauses
 * without telling a share stays at `from`.
 */
export function* within<Result>(
  from: number,
  to: number,
  work: Generator<number | void, Result>,
): Generator<number, Result> {
  try {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield from + (to - from) * (step.value ?? 0);
    }
  } finally {
    work.return(undefined as never);
  }
}

/** Runs sliced work to its end, where there is no page to keep alive. */
export function atOnce<Result>(slices: Generator<unknown, Result>): Result {
  for (;;) {
    const step = slices.next();
    if (step.done) return step.value;
  }
}
