// The debugger in the user's own algorithm: where its file is, which line a row stands on, and breakpoints there.
import type { Description } from '../algorithms/exchange';
import { describeAlgorithm } from '../algorithms/sandbox';
import { linesRun } from '../engine/tcp/written/probes';
import type { Recording } from '../engine/trace/recording';
import type { WrittenAlgorithm } from '../scenario/model';
import { besideProgram, comparable } from './paths';
import type { Target } from './target';
import type { Placement } from './triggers';

/** A breakpoint on a method's head, or on a comment, moves down this far to find a statement. */
const FURTHEST_MOVE = 3;

export const fileOf = ({ variant }: Target, flow: number): WrittenAlgorithm['file'] => {
  const { tcp, udp } = variant.scenario.flows[flow];
  return udp > 0 ? undefined : tcp.algorithm.written?.file;
};

/** In order of line. */
function linesAt(recording: Recording, row: number): number[] {
  const [page, place] = recording.locate(row);
  return linesRun(page.notesOf(place, true));
}

/** The line of the last change that a row's code made, if it made one. */
export const changingLineAt = (recording: Recording, row: number): number | undefined =>
  recording.notes(row).findLast(({ rule }) => rule.place && !rule.minor)?.rule.place!.line;

/** Where to stand in the file: on a breakpoint, else on the last change, else as far down as the code came. */
export function lineAt(recording: Recording, row: number, breakpointLine?: number): number | undefined {
  const run = linesAt(recording, row);
  return run.find((line) => line === breakpointLine) ?? changingLineAt(recording, row) ?? run.at(-1);
}

/** Undefined if no flow runs the file at `path`. */
export function ownFileTrigger(target: Target, path: string, asked: number): Placement | undefined {
  const files = target.variant.scenario.flows.map((_, flow) => fileOf(target, flow));
  const runsIt = files.map(
    (file) => !!file && comparable(besideProgram(target.program, file.path)) === comparable(path),
  );
  const file = files[runsIt.indexOf(true)];
  if (!file) return undefined;
  const { statements } = describeAlgorithm(file.text) as Description;
  const line = statements.find((each) => each >= asked && each <= asked + FURTHEST_MOVE);
  if (line === undefined) return 'No statement of a method begins on this line.';
  return { line, mayFit: (_, flow) => runsIt[flow], fits: (row) => linesAt(target.recording, row).includes(line) };
}
