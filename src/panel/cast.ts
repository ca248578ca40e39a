// Which runs a panel shows: a file's variants, and those of the texts that are set beside it.
import { observer } from '../capture/observed';
import { RunError } from '../engine/core/limit';
import { isError } from '../scenario/diagnostic';
import type { ScenarioFile, Variant } from '../scenario/file';
import { baseName } from '../scenario/files/content';
import { DEFAULT_NAMES } from '../scenario/keys/top';
import { observedVariant } from '../scenario/files/observed';
import { readScenario } from '../scenario/read';
import { findName } from '../scenario/syntax/spelling';
import { problemOf } from './problem';
import type { Origin, Problem, Source } from './protocol';

export interface Member extends Variant {
  origin: Origin | null;
  /** For an earlier run, the place of the one that it has become; -1 if there is none. */
  ghostOf?: number;
  /** The name of that one, if this is the file's own run behind a slider's. */
  fileRunOf?: string;
}

const problemsOf = ({ diagnostics }: ScenarioFile, source: Source, other?: number): Problem[] =>
  diagnostics.filter(isError).map((error) => problemOf(error, source, other));

function ghostsOf({ earlier, set, algorithms, files }: Source, own: Member[]): Member[] {
  if (!earlier) return [];
  const { variants } = readScenario(earlier.text, { set, algorithms, files: { ...files, ...earlier.files } });
  return variants.map((variant) => ({
    ...variant,
    name: variant.name === DEFAULT_NAMES.variant ? earlier.label : `${variant.name} (${earlier.label})`,
    origin: null,
    ghostOf: own.findIndex(({ origin }) => origin?.variant === variant.name),
  }));
}

/** Runs go by name, so no two may share one. */
export function withDistinctNames(members: Member[]): Member[] {
  const taken = new Set<string>();
  return members.map((member) => {
    let { name } = member;
    while (taken.has(name)) name += '′';
    taken.add(name);
    return { ...member, name };
  });
}

/** All of a file's variants, or the one that the source names. */
export function pickedVariants({ variants }: ScenarioFile, { variant }: Source): Variant[] {
  if (variant === undefined) return variants;
  const meant = findName(
    variant,
    variants.map(({ name }) => name),
  );
  return variants.filter(({ name }) => name === meant);
}

export interface Cast {
  file: ScenarioFile;
  members: Member[];
  problems: Problem[];
}

/** Its capture comes after a file's own runs. */
function* withCapture(cast: Cast, source: Source, place: number): Generator<number, Cast> {
  const { file, members } = cast;
  const { observed } = file;
  if (!observed || cast.problems.length > 0) return cast;
  if (!observed.bytes) {
    const note = `The capture ${baseName(observed.path)} is left out of this report, as it may hold what is private.`;
    return { ...cast, file: { ...file, description: `${note} ${file.description}`.trim() } };
  }
  try {
    const capture = observedVariant(file, yield* observer.observe(observed, observed.bytes));
    return { ...cast, members: withDistinctNames(members.toSpliced(place, 0, { ...capture, origin: null })) };
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    return { ...cast, problems: [problemOf(error.diagnostic, source)] };
  }
}

/** Yields the share of the capture that has been read, if there is one to read. */
export function castOf(source: Source): Generator<number, Cast> {
  const { text, set, algorithms, files, others = [] } = source;
  const file = readScenario(text, { set, algorithms, files });
  const problems = problemsOf(file, source);
  const membersOf = (variants: Variant[], fileName: string, other?: number): Member[] =>
    variants.map((variant) => {
      const long = variants.length > 1 ? `${fileName} · ${variant.name}` : fileName;
      return { ...variant, name: others.length > 0 ? long : variant.name, origin: { variant: variant.name, other } };
    });
  const picked = pickedVariants(file, source);
  if (picked.length === 0 && problems.length === 0)
    problems.push({ message: `There is no variant named ${source.variant}.` });
  const own = membersOf(picked, source.name);
  const guests = others.flatMap((other, place) => {
    const read = readScenario(other.text, { files: other.files });
    problems.push(...problemsOf(read, source, place));
    return membersOf(read.variants, other.name, place);
  });
  const members = withDistinctNames([...own, ...guests, ...ghostsOf(source, own)]);
  return withCapture({ file, problems, members }, source, own.length);
}
