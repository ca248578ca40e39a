// Settles what a capture leaves open by simulation: one question at a time, keeping the answer that fits best.
import { RunError } from '../../engine/limit';
import { readScenario } from '../../scenario/read';
import { courseOf, gapBetween, type Course } from './course';
import type { Answer, Question } from './setting';
import { settingsText } from './text';

/** An answer must fit better by this much to replace a likelier one, or rounding would decide. */
export const MARGIN = 0.005;

/** An answer can change which is best for an earlier question. */
const PASSES = 2;

/** What a wholly wrong count or round trip weighs, beside the time taken. */
const WEIGHT = 0.05;

const apart = (one: number, other: number): number => Math.abs(one - other) / Math.max(one, other) || 0;

/** 0 for a run that is just like the capture; about the share by which it is off. */
function misfitOf(run: Course, capture: Course): number {
  const reached = Math.min(run.acknowledged, capture.acknowledged);
  if (reached === 0) return Infinity;
  const counts = (['recoveries', 'timeouts', 'retransmits', 'meanRtt'] as const).map((key) =>
    apart(run[key], capture[key]),
  );
  return (
    apart(run.timeOf(reached)!, capture.times.at(-1)!) +
    apart(reached, capture.acknowledged) +
    gapBetween(run, capture).mean +
    WEIGHT * counts.reduce((sum, each) => sum + each)
  );
}

export class Search {
  readonly chosen: Answer[];
  private readonly tried = new Map<string, number>();

  constructor(
    private readonly questions: Question[],
    private readonly capture: Course,
  ) {
    this.chosen = questions.map(([likeliest]) => likeliest);
  }

  /** Yields the share that is done. */
  *run(): Generator<number, void> {
    const { questions, chosen } = this;
    for (let step = 0; step < PASSES * questions.length; step++) {
      const place = step % questions.length;
      if (questions[place].length === 1) continue;
      const misfits = yield* this.misfitsOf(place, step / (PASSES * questions.length));
      const costs = misfits.map((misfit, at) => misfit + (questions[place][at].handicap ?? (at > 0 ? MARGIN : 0)));
      chosen[place] = questions[place][costs.indexOf(Math.min(...costs))];
    }
  }

  /** Of each answer to a question, with the others as they are chosen. Yields `share` all the while. */
  *misfitsOf(place: number, share: number): Generator<number, number[]> {
    const misfits: number[] = [];
    for (const answer of this.questions[place]) {
      const text = settingsText(this.chosen.with(place, answer).flatMap(({ settings }) => settings));
      if (!this.tried.has(text)) this.tried.set(text, yield* this.trial(text, share));
      misfits.push(this.tried.get(text)!);
    }
    return misfits;
  }

  private *trial(text: string, share: number): Generator<number, number> {
    const scenario = readScenario(text).variants.at(0)?.scenario;
    if (!scenario) return Infinity;
    const running = courseOf(scenario, this.capture.acknowledged);
    try {
      for (let step = running.next(); ; step = running.next()) {
        yield share;
        if (step.done) return misfitOf(step.value, this.capture);
      }
    } catch (error) {
      if (error instanceof RunError) return Infinity;
      throw error;
    }
  }
}
