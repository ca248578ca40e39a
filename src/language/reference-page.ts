// docs/reference/keys.md, written from the table of keys.
import { FLOW_METRICS, LINK_METRICS, RUN_METRICS, VARIABLES, type Term } from '../scenario/expression/vocabulary';
import { PROFILES } from '../scenario/keys/profiles';
import { alternatives, describeShape, keysOf, wordsOf, type Key, type Keys } from '../scenario/keys/shape';
import { TOP_KEYS } from '../scenario/keys/top';
import { CODE_HELP } from './codes';
import { defaultOf, markdownTable } from './describe';

const table = (heading: string[], rows: string[][]): string =>
  markdownTable(
    heading,
    rows.map((row) => row.map((cell) => cell.replaceAll('|', '\\|'))),
  );

const withSource = ({ help, source }: { help: string; source?: string }): string =>
  source ? `${help} (${source})` : help;

/** A choice's words have a table of their own. */
const hasWordTable = ({ shape }: Key): boolean => Object.keys(wordsOf(shape)).length > 1;

function keyRow(name: string, key: Key): string[] {
  const takes =
    key.shape.kind === 'word' || key.shape.kind === 'choice' ? 'one of the words below' : describeShape(key.shape);
  return [`\`${name}\``, withSource(key), takes, key.required ? 'required' : (defaultOf(key) ?? '')];
}

function wordTable(name: string, key: Key): string {
  const rows = Object.entries(wordsOf(key.shape)).map(([word, about]) => {
    const parameters = Object.entries(about.parameters ?? {}).map(([parameter, value]) => `\`${parameter}: ${value}\``);
    return [`\`${word}\``, withSource(about) + (parameters.length > 0 ? ` Defaults: ${parameters.join(', ')}.` : '')];
  });
  return table([`\`${name}\``, 'meaning'], rows);
}

/** A section for each map of keys. A key that several maps share is described where it first appears. */
function* sections(path: string, keys: Keys, seen: Set<Key>): Generator<string> {
  const fresh = Object.entries(keys).filter(([name, key]) => name !== 'type' && !seen.has(key));
  if (fresh.length === 0) return;
  for (const [, key] of fresh) seen.add(key);
  yield path === '' ? '## Top level' : `## \`${path}\``;
  yield table(
    ['key', 'meaning', 'takes', 'default'],
    fresh.map(([name, key]) => keyRow(name, key)),
  );
  for (const [name, key] of fresh) if (hasWordTable(key)) yield wordTable(name, key);
  for (const [name, { shape }] of fresh) {
    const [option] = alternatives(shape);
    const inner = `${path}${path && '.'}${name}${option.kind === 'named' ? '.NAME' : ''}`;
    yield* sections(inner, keysOf(option.kind === 'named' ? option.item : shape), seen);
  }
}

const termTable = (heading: string, terms: Record<string, Term>): string =>
  table(
    [heading, 'meaning'],
    Object.entries(terms).map(([name, { help }]) => [`\`${name}\``, help]),
  );

export function referencePage(): string {
  const profiles = Object.entries(PROFILES)
    .filter(([, settings]) => Object.keys(settings).length > 0)
    .map(([name, settings]) => [
      `\`${name}\``,
      Object.entries(settings)
        .map(([key, value]) => `\`${key}: ${value}\``)
        .join(', '),
    ]);
  const parts = [
    '# Reference',
    'Every key, name and diagnostic. [Writing scenarios](scenarios.md) explains how they fit together. `npm run generate` writes this page from the table of keys.',
    ...sections('', TOP_KEYS, new Set()),
    '## Profiles',
    table(['profile', 'differs from `textbook` in'], profiles),
    '## Names in expressions',
    termTable('metric of a flow', FLOW_METRICS),
    termTable('metric of a link', LINK_METRICS),
    termTable('metric of a run', RUN_METRICS),
    termTable('variable', VARIABLES),
    '## Diagnostics',
    'A comment on its line, such as `# allow: small-receive-window`, silences a warning or a finding.',
    ...Object.entries(CODE_HELP).flatMap(([code, help]) => [`### ${code}`, help]),
  ];
  return `${parts.join('\n\n')}\n`;
}
