// What to say about a key that is not in the table where it stands.
import { suggest } from './scalar';
import { replaceWith, type Report } from '../diagnostic';
import { ROUNDS_KEYS } from '../keys/classroom';
import { keysOf, type Keys } from '../keys/shape';
import { TOP_KEYS } from '../keys/top';
import { foldWord, listOf, quote } from '../syntax/spelling';
import type { Entry, MapNode } from '../syntax/tree';

/** Every map of keys that a run can have, with its dotted path; the shallowest first. */
function allLevels(): { path: string; keys: Keys }[] {
  const levels = [{ path: '', keys: TOP_KEYS }];
  for (const { path, keys } of levels) {
    for (const [name, { shape }] of Object.entries(keys)) {
      if (name === 'variants' || name === 'limits') continue;
      const inner = keysOf(shape.kind === 'named' ? shape.item : shape);
      if (Object.keys(inner).length === 0 || levels.some((level) => level.keys === inner)) continue;
      levels.push({ path: `${path}${name}.${shape.kind === 'named' ? 'NAME.' : ''}`, keys: inner });
    }
  }
  return levels;
}

let levels: ReturnType<typeof allLevels> | undefined;

function placesOf(text: string): string[] {
  levels ??= allLevels();
  const places = levels.flatMap(({ path, keys }) => {
    const name = suggest(text, keys, true);
    return name === undefined ? [] : [{ place: path + name, exact: name === foldWord(text) }];
  });
  return (
    places
      .filter(({ exact }) => exact || !places.some((other) => other.exact))
      .map(({ place }) => place)
      // Few files are exercises, so a key that only they have at the top comes last.
      .sort((a, b) => Number(Object.hasOwn(ROUNDS_KEYS, a)) - Number(Object.hasOwn(ROUNDS_KEYS, b)))
      .slice(0, 3)
  );
}

export function reportUnknownKey({ key, value }: Entry, map: MapNode, keys: Keys, report: Report): void {
  const { text, span } = key;
  const colon = text.indexOf(':');
  if (colon > 0 && !key.quoted) {
    const at = span.start + colon + 1;
    const fix = { title: 'Add a space after the colon', edits: [{ start: at, end: at, text: ' ' }] };
    report.error(
      'syntax',
      span,
      `YAML needs a space after the colon: ${quote(text.replace(':', ': '))}.`,
      span.start >= 0 && at < span.end ? fix : undefined,
    );
    return;
  }
  const [head, ...rest] = text.split('.');
  if (rest.length > 0 && Object.hasOwn(keys, foldWord(head))) {
    const nested = `${[head, ...rest].join(': { ')}: ${value.kind === 'scalar' ? value.text : '…'}${' }'.repeat(rest.length)}`;
    report.error(
      'wrong-level',
      span,
      `Dotted keys belong in \`sweep\` and \`--set\`. Here, nest them: ${quote(nested)}.`,
    );
    return;
  }
  const alias = suggest(text, keys, true);
  const places = alias === undefined ? placesOf(text) : [];
  if (places.length > 0) {
    report.error(
      'wrong-level',
      span,
      `${quote(text)} does not belong here. Write it as ${listOf(places)}, and mind the indentation.`,
    );
    return;
  }
  const guess = alias ?? suggest(text, keys);
  const taken = map.entries.some((entry) => foldWord(entry.key.text) === guess);
  const advice = guess ? `Did you mean ${quote(guess)}?` : `Here you can write ${listOf(Object.keys(keys))}.`;
  report.error(
    'unknown-key',
    span,
    `${quote(text)} is not a key. ${advice}`,
    guess && !taken ? replaceWith(span, guess) : undefined,
  );
}
