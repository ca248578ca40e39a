// Where the event cursor goes, and what is shown of the event there.
import { causesOf } from '../analysis/explain/causes';
import { flowOf, latestRowOf, nextCongestionEvent, nextEvent, type Direction } from '../analysis/step/navigation';
import type { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { tracksOf, type Track } from '../analysis/plot/summary/tracks';
import { stateAt } from '../analysis/step/state-at';
import type { Recording } from '../engine/trace/recording';
import { emptyRtt } from '../scenario/path';
import type { Goal, Moment, Position, Range, TraceId, View } from './protocol';
import { explanationOf } from './readings';

/** The same row if it is still at that time, as after an edit of something later; otherwise the last by then. */
function rowLike(recording: Recording, variant: string, { row, time, variant: own }: Position): number {
  const same = variant === own && row < recording.rows && recording.row(row).time === time;
  return same ? row : Math.max(0, recording.lastRowAt(time));
}

/** The flow's last row by a time, or else its first. */
function rowAt({ run: { recording }, flow }: Track, time: number): number {
  const latest = latestRowOf(recording, flow, recording.lastRowAt(time));
  return latest >= 0 ? latest : nextEvent(recording, -1, 1, flow);
}

function rowNear(track: Track, x: number): number {
  const { recording } = track.run;
  const before = rowAt(track, track.timeAt(x));
  const after = nextEvent(recording, before, 1, track.flow);
  const distance = (row: number): number => Math.abs(track.xAt(recording.row(row).time) - x);
  return after >= 0 && distance(after) < distance(before) ? after : before;
}

/** In a capture, a zero window and a pause are worth a stop too. */
function nextStop({ recording, observation }: PlottedRun, start: number, direction: Direction): number {
  const rows = [
    nextCongestionEvent(recording, start, direction),
    ...(observation?.episodes ?? []).map(({ row }) => row),
  ];
  const ahead = rows.filter((row) => row >= 0 && (row - start) * direction > 0);
  return ahead.length === 0 ? -1 : ahead.reduce((nearest, row) => ((row - nearest) * direction < 0 ? row : nearest));
}

/** The variant and the row; -1 if there is nowhere to go. */
function resolve(runs: PlottedRun[], focus: Track, goal: Goal, from: Position | null): [string, number] {
  const { variant, recording } = focus.run;
  switch (goal.to) {
    case 'row':
      return [goal.variant, goal.row];
    case 'time':
      return [variant, rowAt(focus, goal.time)];
    case 'place':
      return [variant, rowNear(focus, goal.x)];
    case 'same': {
      const run = runs.find((each) => each.variant === goal.as.variant) ?? focus.run;
      return [run.variant, run.recording.rows > 0 ? rowLike(run.recording, run.variant, goal.as) : -1];
    }
    default: {
      const direction = goal.to === 'next' ? 1 : -1;
      const start = from ? rowLike(recording, variant, from) : direction > 0 ? -1 : recording.rows;
      return [variant, goal.any ? nextEvent(recording, start, direction) : nextStop(focus.run, start, direction)];
    }
  }
}

/** A variant's flow of that name, or else its first. */
function trackLike(tracks: Track[], variant: string | undefined, flow: string): Track | undefined {
  const own = tracks.filter(({ trace }) => trace.variant === variant);
  return own.find(({ trace }) => trace.flow === flow) ?? own[0];
}

function meanwhile(runs: PlottedRun[], shown: Track[], here: TraceId, time: number): Moment['meanwhile'] {
  return runs.flatMap(({ variant, recording }) => {
    const track = variant === here.variant ? undefined : trackLike(shown, variant, here.flow);
    const row = track ? latestRowOf(recording, track.flow, recording.lastRowAt(time)) : -1;
    return track && row >= 0 ? [{ ...explanationOf(runs, variant, row), trace: track.trace }] : [];
  });
}

/** In round trips: how much a scene shows before its event, at least and at most, and after it. */
const SCENE = { least: 6, most: 30, after: 4 };

/** `since` is the time of the event's first cause. */
function sceneOf({ run, flow, xAt }: Track, row: number, since: number): Range {
  const { scenario, recording } = run;
  if (scenario.model !== 'packets') return { from: 0, to: Number.MAX_VALUE };
  const { time, srtt } = recording.row(row);
  const rtt = Math.max(srtt ?? 0, emptyRtt(scenario.links, scenario.flows[flow]));
  const before = Math.min(Math.max(time - since + 2 * rtt, SCENE.least * rtt), SCENE.most * rtt);
  // A little past the end, so that the cursor there is not on the frame.
  const until = Math.min(time + Math.max(SCENE.after * rtt, before / 2), recording.metrics.end + rtt / 4);
  const earliest = run.observation ? scenario.flows[flow].start : 0;
  return { from: xAt(Math.max(earliest, time - before)), to: xAt(until) };
}

export function seek(runs: PlottedRun[], view: View, goal: Goal, from: Position | null): Moment | null {
  const all = tracksOf(runs, { ...view, hiddenVariants: [], hiddenFlows: [] });
  const shown = tracksOf(runs, view);
  const isFocus = ({ trace }: Track): boolean =>
    trace.variant === view.focus?.variant && trace.flow === view.focus.flow;
  const focus = shown.find(isFocus) ?? shown[0] ?? all[0];
  const pointedAt = goal.to === 'place' ? trackLike(shown, goal.variant, focus.trace.flow) : undefined;
  const [variant, row] = resolve(runs, pointedAt ?? focus, goal, from);
  if (row < 0) return null;
  const explanation = explanationOf(runs, variant, row);
  const { recording } = runs.find((run) => run.variant === variant)!;
  const flow = flowOf(recording, row);
  const track = [...shown, ...all].find((each) => each.run.variant === variant && each.flow === flow)!;
  const { trace, xAt } = track;
  const causes = causesOf(recording, row);
  const { pipe, flight } = recording.row(row);
  const { mss } = recording.scenario.flows[flow].tcp;
  return {
    ...explanation,
    trace,
    x: xAt(explanation.time),
    meanwhile: meanwhile(runs, shown, trace, explanation.time),
    scene: sceneOf(track, row, Math.min(explanation.time, ...causes.map(({ time }) => time))),
    causes,
    counts: pipe === null || flight === null ? null : { inFlight: pipe / mss, unacknowledged: flight / mss },
    segments: stateAt(recording, row, flow).segments,
  };
}
