import { distance } from 'fastest-levenshtein';

export const DASHES = /[\u2010-\u2015\u2212]/g;

/** Keys and words ignore letter case, the kind of dash, and `_` for `-`. */
export function foldWord(text: string): string {
  if (/^[a-z0-9-]*$/.test(text)) return text;
  return text
    .trim()
    .toLowerCase()
    .replace(DASHES, '-')
    .replaceAll('_', '-')
    .replace(/[\u200b\u00ad\ufeff]/g, '');
}

/** For guessing only: `New Reno` and `new-reno` both give `newreno`, as do full-width letters. */
export const squash = (text: string): string => foldWord(text.normalize('NFKC')).replace(/[-\s.]/g, '');

const foldName = (name: string): string => foldWord(name).normalize();

/** Finds the name that is meant: the same one, or else the only one that differs just in case or in its dashes. */
export function nameFinder(names: Iterable<string>): (wanted: string) => string | undefined {
  const exact = new Set(names);
  const folded = new Map<string, string | undefined>();
  return (wanted) => {
    if (exact.has(wanted)) return wanted;
    if (folded.size === 0)
      for (const name of exact) folded.set(foldName(name), folded.has(foldName(name)) ? undefined : name);
    return folded.get(foldName(wanted));
  };
}

/** For one look-up. Many among the same names should share a `nameFinder`. */
export const findName = (wanted: string, names: Iterable<string>): string | undefined => nameFinder(names)(wanted);

const lettersOf = (text: string): string => [...text].sort().join('');

/** The candidate that a misspelling most likely means, if any is close. */
export function nearest(wrong: string, candidates: Iterable<string>): string | undefined {
  const typed = squash(wrong).slice(0, 60);
  let best: string | undefined;
  let least = Math.max(typed.length > 3 ? 2 : 1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const name = squash(candidate);
    const apart = distance(typed, name);
    // Two letters that changed places, as in `tpc`, are one slip.
    const edits = apart === 2 && lettersOf(typed) === lettersOf(name) ? 1 : apart;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Users' text inside a message: in backticks, on one line, and not too long. */
export function quote(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, ' ');
  return `\`${line.length > 60 ? `${line.slice(0, 57)}…` : line}\``;
}

const MOST_LISTED = 30;

export function listOf(words: Iterable<string>, joiner = 'or'): string {
  const all = [...words];
  const shown = all.slice(0, MOST_LISTED).map(quote);
  const last = all.length > MOST_LISTED ? `${all.length - MOST_LISTED} more` : shown.pop();
  return shown.length === 0 ? (last ?? 'nothing') : `${shown.join(', ')} ${joiner} ${last}`;
}
