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

const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

const withSource = ({ help, source }: { help: string; source?: string }): string =>
  source ? `${help} (${source})` : help;

/** A choice's words have a table of their own. */
const hasWordTable = ({ shape }: Key): boolean => Object.keys(wordsOf(shape)).length > 1;

/** What a key takes, as a sentence, unless its help, its default or its table of words shows that already. */
function takes({ shape, default: usual }: Key): string {
  switch (shape.kind) {
    case 'text':
    case 'named':
      return '';
    case 'word':
    case 'choice':
      return shape.takesFile ? 'It also takes a file such as `./mine.ts`.' : '';
    case 'flag':
    case 'amount':
      // 0 shows no unit.
      if (usual && usual !== '0') return '';
      break;
    case 'list':
      if (shape.item.kind === 'word') return 'It takes a list of the words below.';
      break;
    case 'map':
      if (!shape.example) return 'Its keys are below.';
  }
  return `It takes ${describeShape(shape)}.`;
}

function keyRow(name: string, key: Key): string[] {
  const sentences = [withSource(key), takes(key), key.required && 'It is required.'];
  return [`\`${name}\``, sentences.filter(Boolean).join(' '), defaultOf(key) ?? ''];
}

function wordTable(name: string, key: Key): string {
  const rows = Object.entries(wordsOf(key.shape)).map(([word, about]) => {
    const parameters = Object.entries(about.parameters ?? {}).map(([parameter, value]) => `\`${parameter}: ${value}\``);
    const defaults = parameters.length > 0 ? ` By default it has ${listed(parameters)}.` : '';
    return [`\`${word}\``, withSource(about) + defaults];
  });
  return table([`\`${name}\``, 'Meaning'], rows);
}

/** A section for each map of keys. A key that several maps share is described where it first appears. */
function* sections(path: string, keys: Keys, seen: Set<Key>): Generator<string> {
  const fresh = Object.entries(keys).filter(([name, key]) => name !== 'type' && !seen.has(key));
  if (fresh.length === 0) return;
  for (const [, key] of fresh) seen.add(key);
  yield path === '' ? '## Top level' : `## \`${path}\``;
  yield table(
    ['Key', 'Meaning', 'Default'],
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
    [heading, 'Meaning'],
    Object.entries(terms).map(([name, { help }]) => [`\`${name}\``, help]),
  );

export function referencePage(): string {
  const profiles = Object.entries(PROFILES)
    .filter(([, settings]) => Object.keys(settings).length > 0)
    .map(([name, settings]) => [
      `\`${name}\``,
      `It sets ${listed(Object.entries(settings).map(([key, value]) => `\`${key}: ${value}\``))}.`,
    ]);
  const parts = [
    '# Keys',
    'Every key, name and diagnostic. [Scenarios](scenarios.md) explains how they fit together. `npm run generate` writes this page from the table of keys.',
    ...sections('', TOP_KEYS, new Set()),
    '## Profiles',
    table(['Profile', 'What it changes from `textbook`'], profiles),
    '## Names in expressions',
    termTable('Metric of a flow', FLOW_METRICS),
    termTable('Metric of a link', LINK_METRICS),
    termTable('Metric of a run', RUN_METRICS),
    termTable('Variable', VARIABLES),
    '## Diagnostics',
    'A comment on its line, such as `# allow: small-receive-window`, silences a warning or a finding.',
    ...Object.entries(CODE_HELP).flatMap(([code, help]) => [`### ${code}`, help]),
  ];
  return `${parts.join('\n\n')}\n`;
}
