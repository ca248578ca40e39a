// A report gets mailed around, and a scenario can name any path. So a report carries only what each key asks for.
import { describeAlgorithm, isMistake } from '../algorithms/sandbox';
import {
  baseName,
  filesNamedIn,
  isAlgorithmFile,
  isSameContent,
  UNREAD,
  type FileContent,
  type Files,
  type NamedFile,
} from '../scenario/files/files';
import { lookUp } from '../scenario/keys/shape';
import { isTrace } from '../scenario/files/link-trace';
import type { Reported } from './report';

/** A host's own reason may speak of its machine. */
const LEFT_OUT: FileContent = { problem: 'it is not in this report' };

const isAlgorithm = (path: string, text: string): boolean =>
  isAlgorithmFile(path) && !isMistake(describeAlgorithm(text));

function carried({ path, kind }: NamedFile, files: Files): FileContent {
  const content = lookUp(files, path) ?? LEFT_OUT;
  // A capture has payload, and other people's connections.
  if (kind === 'capture') return UNREAD;
  return 'text' in content && (kind === 'trace' ? isTrace(content) : isAlgorithm(path, content.text))
    ? content
    : LEFT_OUT;
}

function filesOf(text: string, settings: Pick<Reported, 'set' | 'algorithms'>, files: Files = {}): Files | undefined {
  const named = filesNamedIn(text, settings);
  return named.length > 0 ? Object.fromEntries(named.map((file) => [file.path, carried(file, files)])) : undefined;
}

/** A path that only `--set` gives may say where things lie on this machine, so the report has just the file's name. */
function withShortPaths<Source extends Reported>(source: Source): Source {
  const written = filesNamedIn(source.text).map(({ path }) => path);
  const files = { ...source.files };
  let { set } = source;
  const given = filesNamedIn('', { set }).map(({ path }) => path);
  // The longest first, since one may end in another.
  for (const path of given.sort((a, b) => b.length - a.length)) {
    let short = baseName(path);
    if (short === path || written.includes(path)) continue;
    while (Object.hasOwn(files, short)) short = `./${short}`;
    files[short] = files[path];
    set = set?.map((option) => option.replaceAll(path, () => short));
  }
  return { ...source, set, files };
}

export function withSafeFiles<Source extends Reported>(given: Source): Source {
  const source = withShortPaths(given);
  const { text, others, earlier } = source;
  const files = filesOf(text, source, source.files);
  // The ghost takes from the scenario's own files those that have not changed, so a trace is carried once.
  const older = Object.entries((earlier && filesOf(earlier.text, source, { ...files, ...earlier.files })) ?? {});
  const changed = older.filter(([path, content]) => !isSameContent(content, lookUp(files ?? {}, path)));
  return {
    ...source,
    files,
    others: others?.map((other) => ({ ...other, files: filesOf(other.text, {}, other.files) })),
    earlier: earlier && { ...earlier, files: Object.fromEntries(changed) },
  };
}
