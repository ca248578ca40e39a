// Settles what a capture leaves open by simulation: one question at a time, keeping the answer that fits best.
import { RunError } from '../../engine/core/limit';
import { readScenario } from '../../scenario/read';
import { within } from '../slices';
import { courseOf, meanLag, type Course } from './course';
import { settingsOf, type Answer, type Question } from './setting';
import { settingsText } from './text';

/** An answer must fit better by this much to replace a likelier one, or the simulator's own small errors would decide. */
export const MARGIN = 0.02;

/** An answer can change which is best for an earlier question. */
const PASSES = 2;

/** What a wholly wrong count or round trip weighs, beside the time taken. */
const WEIGHT = 0.05;

/** Worse than any run that gets somewhere. Infinity is for a scenario that does not run. */
const NO_LIKENESS = 10;

const apart = (one: number, other: number): number => Math.abs(one - other) / Math.max(one, other) || 0;

/** 0 for a run that is just like the capture; about the share by which it is off. */
function misfitOf(run: Course, capture: Course): number {
  const reached = Math.min(run.acknowledged, capture.acknowledged);
  if (reached === 0) return NO_LIKENESS;
  const [time, end] = [run.timeOf(reached)!, capture.times.at(-1)!];
  const counts = (['recoveries', 'timeouts', 'retransmits', 'meanRtt'] as const).map((key) =>
    apart(run[key], capture[key]),
  );
  return (
    apart(time, end) +
    apart(reached, capture.acknowledged) +
    meanLag(run, capture, reached) / Math.max(time, end) +
    WEIGHT * counts.reduce((sum, each) => sum + each)
  );
}

/** Yields 0 every few milliseconds. */
function* trial(text: string, capture: Course): Generator<number, number> {
  const scenario = readScenario(text).variants.at(0)?.scenario;
  if (!scenario) return Infinity;
  yield 0;
  try {
    return misfitOf(yield* within(0, 0, courseOf(scenario, capture.acknowledged)), capture);
  } catch (error) {
    if (error instanceof RunError) return Infinity;
    throw error;
  }
}

export interface Outcome {
  answers: Answer[];
  /** Its misfit, and what its answers cost. */
  cost: number;
}

/** Yields the share that is done. */
export function* search(questions: Question[], capture: Course): Generator<number, Outcome> {
  const misfits = new Map<string, number>();
  const priceOf = (answer: Answer, place: number): number =>
    (answer === questions[place][0] ? 0 : MARGIN) + (answer.handicap ?? 0);

  function* outcomeOf(answers: Answer[]): Generator<number, Outcome> {
    const text = settingsText(settingsOf(answers));
    const misfit = misfits.get(text) ?? (yield* trial(text, capture));
    misfits.set(text, misfit);
    return { answers, cost: answers.reduce((sum, answer, place) => sum + priceOf(answer, place), misfit) };
  }

  let best = yield* outcomeOf(questions.map(([likeliest]) => likeliest));
  const steps = PASSES * questions.length;
  for (let step = 0; step < steps; step++) {
    const place = step % questions.length;
    for (const answer of questions[place]) {
      // Nothing can be gained that would pay for it.
      if (priceOf(answer, place) >= best.cost) continue;
      const outcome = yield* within(step / steps, 1, outcomeOf(best.answers.with(place, answer)));
      if (outcome.cost < best.cost) best = outcome;
    }
  }
  return best;
}
