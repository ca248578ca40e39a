// Runs a text's scenarios, in steps, so that the worker can look for messages in between.
import { PlottedRun } from '../analysis/plot/summary/plotted-run';
import { agreementOf } from '../capture/fit/agreement';
import { within } from '../capture/slices';
import { RunError } from '../engine/core/limit';
import { inEffect } from '../language/in-effect';
import { NOWHERE, type Diagnostic } from '../scenario/diagnostic';
import type { ScenarioFile } from '../scenario/file';
import { DEFAULT_NAMES } from '../scenario/keys/top';
import { editsOfSliders, slidersOf, withEdits } from '../scenario/vary/sliders';
import { castOf, withDistinctNames, type Member } from './cast';
import { observedIn } from './observed';
import { problemOf } from './problem';
import type { Problem, Slid, Slider, Source } from './protocol';

/** The runs of a panel, and where they came from. */
export interface Loaded {
  /** With the sliders' values written in. */
  source: Source;
  file: ScenarioFile;
  members: Member[];
  runs: PlottedRun[];
  sliders: Slider[];
  slid: Slid;
  /** Of the first run and the capture that lies over it. */
  agreement?: string;
}

export interface Failed {
  problems: Problem[];
  /** By an algorithm that the file itself names, as it ran. */
  thrown?: { mistake: Diagnostic; serial?: number };
}

/** Yields the share that is done. */
export type Loading = Generator<number, Loaded | Failed>;

export const NO_PLACE = 'This value has no place of its own in the text. Write the key there first.';

/** A setting from outside the text would win over a slider, and other files would not follow it. */
const canSlide = ({ set = [], others = [] }: Source): boolean => set.length + others.length === 0;

function failureOf(mistake: Diagnostic, source: Source, { name, origin }: Member): Failed {
  // The lines of an earlier version are no longer in any file.
  if (!origin) return { problems: [{ message: `${name}: ${mistake.message}` }] };
  const isOwn = mistake.inFile && origin.other === undefined;
  return {
    problems: [problemOf(mistake, source, origin.other)],
    thrown: isOwn ? { mistake, serial: source.serial } : undefined,
  };
}

export function* recordingOf(run: PlottedRun): Generator<number, PlottedRun> {
  while (!run.recording.complete) {
    yield run.recording.progress;
    run.recording.extend();
  }
  return run;
}

function* agreeing([first, ...others]: PlottedRun[]): Generator<number, string | undefined> {
  const observed = observedIn(others);
  if (!observed) return undefined;
  const line = yield* within(1, 1, agreementOf(first.recording, observed.scenario));
  return others[0] === observed ? line : `${first.variant}: ${line}`;
}

/** `known` has runs that need not be recorded again if they are of the same scenario, as a capture's may be. */
function* runAll(source: Source, known: PlottedRun[]): Loading {
  const { file, members, problems } = yield* castOf(source);
  if (problems.length > 0) return { problems };
  const runs: PlottedRun[] = [];
  try {
    for (const { name, scenario, ghostOf } of members) {
      const run =
        known.find((each) => each.scenario === scenario && each.variant === name) ??
        new PlottedRun(name, scenario, ghostOf);
      runs.push(yield* within(runs.length / members.length, (runs.length + 1) / members.length, recordingOf(run)));
    }
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return failureOf(error.diagnostic, source, members[runs.length]);
  }
  return { source, file, members, runs, sliders: [], slid: {}, agreement: yield* agreeing(runs) };
}

export function* load(source: Source, known: PlottedRun[] = []): Loading {
  const loaded = yield* runAll(source, known);
  if ('problems' in loaded || !canSlide(source)) return loaded;
  const { root } = loaded.file;
  return {
    ...loaded,
    sliders: slidersOf(loaded.file, (path) => inEffect(root, { name: '', written: root }, path, source.files)?.text),
  };
}

/** For a text that nobody sees. The files that it names are still the user's own. */
const withoutPlaces = ({ problems, thrown }: Failed): Failed => ({
  problems: problems.map(({ message, inFile }) => ({ message, inFile })),
  thrown: thrown && { ...thrown, mistake: { ...thrown.mistake, span: NOWHERE } },
});

/** A slider edits the text, just as Apply will, so the two cannot give different runs. The file's own become ghosts. */
export function* slide(own: Loaded, slid: Slid): Loading {
  if (Object.keys(slid).length === 0) return own;
  const edits = editsOfSliders(own.source.text, own.file, slid);
  if (!edits) return { problems: [{ message: NO_PLACE }] };
  const moved = yield* runAll({ ...own.source, text: withEdits(own.source.text, edits), earlier: undefined }, own.runs);
  if ('problems' in moved) return withoutPlaces(moved);
  const ghosts = moved.members
    .filter((_, place) => !moved.runs[place].observation)
    .map(({ name }, ghostOf): Member => ({
      ...own.members[ghostOf],
      name: name === DEFAULT_NAMES.variant ? 'file' : `${name} (file)`,
      origin: null,
      ghostOf,
      fileRunOf: name,
    }));
  const members = withDistinctNames([...moved.members, ...ghosts]);
  const behind = members.slice(moved.members.length).map(({ name }, place) => own.runs[place].asGhost(name, place));
  return { ...moved, members, runs: [...moved.runs, ...behind], sliders: own.sliders, slid };
}
