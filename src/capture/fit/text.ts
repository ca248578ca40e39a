// Writes a fitted scenario.
import { baseName } from '../../scenario/files/content';
import { DEFAULT_NAMES } from '../../scenario/keys/top';
import type { Endpoint } from '../connection';
import type { Diagnosis } from '../diagnosis';
import type { Setting } from './setting';

const KEY = [
  '# seen: read off the packets.',
  '# inferred: concluded from them.',
  '# guess: the likeliest of several.',
  '# placeholder: unknown; a "what if" on it means little.',
];

const PLACES: Record<Setting['under'], string[]> = {
  link: ['links', DEFAULT_NAMES.link],
  tcp: ['tcp'],
  flow: ['flows', DEFAULT_NAMES.flow],
  run: [],
};

/** The order in which the keys read best, where it is not that of the questions. */
const FIRST = ['rate', 'rtt', 'queue', 'profile', 'algorithm', 'recovery', 'send'];

const rankOf = ({ key }: Setting): number => (FIRST.includes(key) ? FIRST.indexOf(key) : FIRST.length);

/** In double quotes, where YAML reads JSON's escapes. It allows fewer characters to stand for themselves. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });

const endText = ({ address, port }: Endpoint): string => `${address} port ${port}`;

/** Where a small window is what the capture shows, a warning of it would be noise. */
function linesOf({ key, value, ground, why }: Setting, indent: string, warned: string[]): string[] {
  const allow =
    key === 'receive-window' && warned.includes('small-receive-window') ? ' # allow: small-receive-window' : '';
  const head = `${indent}${key}:${typeof value === 'string' ? ` ${value}` : ''}`;
  const items = typeof value === 'string' ? [] : value.map((item) => `${indent}  - ${item}`);
  // Beside its value a comment would wrap, in half a window and after the editor's hints.
  return [`${indent}# ${ground}: ${why}`, head + allow, ...items];
}

/** The part that is simulated. `warned` are the codes of the warnings that it would get. */
export const settingsText = (settings: Setting[], warned: string[] = []): string =>
  Object.entries(PLACES)
    .flatMap(([under, path]) => [
      ...path.map((key, depth) => `${'  '.repeat(depth)}${key}:`),
      ...settings.flatMap((each) => (each.under === under ? linesOf(each, '  '.repeat(path.length), warned) : [])),
    ])
    .join('\n');

/** Two fit in half a laptop's window. A capture does not show BBR's cwnd. */
const plotsFor = (settings: Setting[]): string[] =>
  settings.some(({ key, value }) => key === 'algorithm' && value === 'bbr')
    ? ['rate', 'sequence']
    : ['window', 'sequence'];

export function scenarioText({ connection }: Diagnosis, path: string, chosen: Setting[], warned: string[]): string {
  const settings = chosen.toSorted((a, b) => rankOf(a) - rankOf(b));
  // At the edge of a key's range, both ends of a slider are the same.
  const sliders = settings.flatMap(({ under, key, slider }) =>
    slider && slider[0] !== slider[1]
      ? [`  ${[...PLACES[under], key].join('.')}: { from: ${slider[0]}, to: ${slider[1]} }`]
      : [],
  );
  return [
    `title: ${quoted(`Fitted to ${baseName(path)}`)}`,
    `description: ${quoted(`Behaves like the data from ${endText(connection.sender)} to ${endText(connection.receiver)}.`)}`,
    `observed: { capture: ${quoted(path)}, connection: ${connection.id} }`,
    '',
    ...KEY,
    '',
    settingsText(settings, warned),
    '',
    `plots: [${plotsFor(settings).join(', ')}]`,
    'sliders:',
    ...sliders,
    '',
  ].join('\n');
}
