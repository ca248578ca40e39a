// The settings in which runs differ.
import { writtenAs } from '../../scenario/check/dotted';
import type { Variant } from '../../scenario/file';
import { followedValue } from '../../scenario/resolve/followed';
import { keysOf, lookUp, type Shape } from '../../scenario/keys/shape';
import { TOP } from '../../scenario/keys/top';
import { namedIn } from '../../scenario/resolve/scenario';
import { OF_THE_FILE } from '../../scenario/check/source';
import { amountOf, entriesOf, type Value } from '../../scenario/check/value';
import { contentOf, versionsOf, type Content } from './contents';

export interface SettingDifference {
  key: string;
  /** One for each run, as written; where the run is silent, what holds instead. */
  values: string[];
}

interface Leaf {
  path: string[];
  text: string;
  /** Equal for `1 s` and `1000 ms`. */
  meaning: string;
  /** The table's default, where that is one value. */
  fallback?: string;
  data?: Value['data'];
}

const NOT_SETTINGS = [...OF_THE_FILE, 'version'];

const NOUNS = ['link', 'flow'] as const;

/** Each value that is written. An empty map sets nothing, and gives none. */
function* leavesOf(value: Value, shape: Shape, path: string[], fallback?: string): Generator<Leaf, void, void> {
  if (!(value.data instanceof Map)) {
    const text = writtenAs(value.node) || '[]';
    const meaning = JSON.stringify(amountOf(value) ?? (typeof value.data === 'object' ? text : value.data));
    return yield { path, text, meaning, fallback, data: value.data };
  }
  // Bursts of `loss` stand in the place of a share, and must not leave it to its default.
  if (shape.kind === 'either')
    yield { path, text: path.at(-1) === 'udp' ? 'in pulses' : 'in bursts', meaning: 'a map', fallback };
  for (const [name, inner] of value.data) {
    const key = lookUp(keysOf(shape), name);
    if (shape.kind === 'named') yield* leavesOf(inner, shape.item, [...path, name]);
    else if (name === 'type') yield* leavesOf(inner, key!.shape, path, fallback);
    else if (path.length > 0 || !NOT_SETTINGS.includes(name))
      yield* leavesOf(inner, key!.shape, [...path, name], key!.otherwise ? undefined : key!.default);
  }
}

/** That a link or a flow is there at all is a setting too. */
function settingsOf({ written, scenario }: Variant): Map<string, Leaf> {
  const parts = (scenario.model === 'packets' ? NOUNS : []).flatMap((noun) =>
    [...namedIn(written, noun).keys()].map((name) => ({ path: [`${noun}s`, name], text: 'present', meaning: '' })),
  );
  return new Map([...parts, ...leavesOf(written, TOP, [])].map((leaf) => [leaf.path.join('.'), leaf]));
}

/** What holds in a run that does not write a setting which another run does. */
function unwritten({ path, fallback }: Leaf, { written }: Variant, settings: Map<string, Leaf>): string {
  const [section, name, ...rest] = path;
  const isOfPart = section === 'links' || section === 'flows';
  const part = isOfPart ? entriesOf(entriesOf(written).get(section)).get(name) : undefined;
  if (isOfPart && !settings.has(`${section}.${name}`)) return 'absent';
  if (rest[0] === 'access' && !entriesOf(part).has('access')) return 'absent';
  // Under a profile, or a flow's own `tcp`, silence means something other than the table's default.
  if (section === 'tcp' ? name !== 'profile' && settings.has('tcp.profile') : rest[0] === 'tcp') return 'inherited';
  const isOptional = section === 'links' && rest.some((key) => key === 'trace' || key === 'police');
  return (
    (section === 'links' ? followedValue(part, rest) : undefined) ?? fallback ?? (isOptional ? 'absent' : 'default')
  );
}

/** What a run read from each file that it names. */
function filesOf({ scenario }: Variant, settings: Map<string, Leaf>): Map<string, Content> {
  return new Map(
    [...settings.values()].flatMap(({ path, data }) => {
      if (typeof data !== 'string') return [];
      const content = contentOf(scenario, path, data);
      return content === undefined ? [] : [[data, content] as const];
    }),
  );
}

function differingFiles(runs: Map<string, Content>[]): SettingDifference[] {
  return [...new Set(runs.flatMap((files) => [...files.keys()]))].flatMap((name) => {
    const values = versionsOf(runs.map((files) => files.get(name)));
    return values ? [{ key: `${name} (contents differ)`, values }] : [];
  });
}

export function differingSettings(variants: Variant[]): SettingDifference[] {
  const runs = variants.map(settingsOf);
  const written = [...new Map(runs.flatMap((settings) => [...settings]))].flatMap(([key, leaf]) => {
    const leaves = runs.map((settings) => settings.get(key));
    const values = leaves.map((own, run) => own?.text ?? unwritten(leaf, variants[run], runs[run]));
    const differs = new Set(values).size > 1 && new Set(leaves.map((own) => own?.meaning)).size > 1;
    return differs ? [{ key, values }] : [];
  });
  return [...written, ...differingFiles(variants.map((variant, run) => filesOf(variant, runs[run])))];
}
