// Answers about one moment of a run.
import type { View } from '../analysis/plot/figure';
import { EPISODES } from '../analysis/plot/observation';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { modelOf, tracksOf } from '../analysis/plot/summary/tracks';
import { titleOf } from '../analysis/explain/title';
import { LOSS } from '../engine/classroom/round-rules';
import type { Recording } from '../engine/trace/recording';
import { sentencesOf } from '../engine/trace/row';
import { witnessOf } from './observed';
import type { Explanation, Reading } from './protocol';

export function readingsAt(runs: PlottedRun[], view: View, x: number): Reading[] {
  return tracksOf(runs, view).map(({ trace, run, flow, xAt, timeAt }) => {
    const { recording, scenario } = run;
    const over = (modelOf(runs) === 'packets' ? x : Math.round(x)) > xAt(run.endOf(flow));
    const row = over ? -1 : recording.find(recording.lastRowAt(timeAt(x)), -1, (_, other) => other === flow);
    return { trace, mss: scenario.flows[flow].tcp.mss, row: row < 0 ? null : recording.row(row) };
  });
}

/** A line for each rule that fired. */
export const rulesAt = (recording: Recording, row: number): string => sentencesOf(recording.notes(row)).join('\n');

export function explanationOf(runs: PlottedRun[], variant: string, row: number): Explanation {
  const run = runs.find((each) => each.variant === variant);
  if (!run || !(row >= 0 && row < run.recording.rows)) throw new Error(`${variant} has no event ${row}.`);
  const { recording } = run;
  const event = recording.row(row);
  // In an exercise, the cut that answers a loss is in the next round.
  const isAnswered = event.rules?.split(' ').includes(LOSS.id) && row + 1 < recording.rows;
  const why = rulesAt(recording, row) + (isAnswered ? `\nNext round: ${rulesAt(recording, row + 1)}` : '');
  const explanation = { variant, row, time: event.time, headline: titleOf(recording, row), why };
  if (!run.observation) return explanation;
  // An episode with a row of its own has its evidence among that row's rules.
  const evidence = run.observation.episodes.flatMap((episode) =>
    episode.row === row && EPISODES[episode.kind].event === undefined ? episode.evidence : [],
  );
  return { ...explanation, why: [...evidence, why].join('\n'), witness: witnessOf(run, row) };
}
