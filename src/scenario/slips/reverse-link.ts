// A `reverse:` that is indented as a link, and so adds one to the path instead of setting the way back.
import { formatTime } from '../../units/format';
import type { Edit, Report } from '../diagnostic';
import { splitDotted, writtenAs } from '../check/dotted';
import type { Variant } from '../file';
import { DEFAULT_NAMES } from '../keys/top';
import type { Span } from '../model';
import { foldWord, quote } from '../syntax/spelling';
import { amountOf, entriesOf, itemsOf, valueAt, type Value } from '../check/value';
import { columnOf, editsFor, fixOf, inline, lineEnd, lineStart, trimmed, type Written } from './edits';

const isReverse = (name: unknown): boolean => typeof name === 'string' && foldWord(name) === 'reverse';

const isOnAPath = ({ written }: Variant): boolean =>
  [...entriesOf(valueAt(written, ['flows'])).values()].some((flow) =>
    itemsOf(valueAt(flow, ['path'])).some(({ data }) => isReverse(data)),
  );

/** A link's settings on one line. The way back has no `rtt`. */
function asWayBack(link: Value): string {
  const settings = [...entriesOf(link)].map(([key, value]): [string, string] =>
    key === 'rtt' ? ['delay', formatTime(amountOf(value)!.value / 2)] : [key, writtenAs(value.node, true)],
  );
  return settings.length > 0 ? inline(Object.fromEntries(settings)) : '{}';
}

/** Moves the entry, comments and all, under the link above it. */
function indent(text: string, entry: Span, by: number): Edit {
  const start = lineStart(text, entry.start);
  return { start, end: entry.end, text: text.slice(start, entry.end).replace(/^(?=.)/gm, ' '.repeat(by)) };
}

function removal(text: string, entry: Span, links: Value): Edit {
  const { start, end } = entry;
  if (links.node.kind === 'map' && links.node.inline) {
    const comma = /^\s*,\s*/.exec(text.slice(end))?.[0];
    const before = text.slice(0, start).trimEnd();
    const from = !comma && before.endsWith(',') ? before.length - 1 : start;
    return { start: from, end: end + (comma?.length ?? 0), text: '' };
  }
  const above = lineStart(text, start);
  return { start: above - (text.endsWith('\r\n', above) ? 2 : 1), end: lineEnd(text, end), text: '' };
}

function move(text: string, links: Value, link: Value, name: string, isNext: boolean): (Edit | undefined)[] {
  const { node, key } = link;
  const owner = entriesOf(links).get(name);
  // An alias has no place of its own, and two ways back cannot be joined.
  if (node.span.start < key!.end || entriesOf(link).has('reverse') || entriesOf(owner).has('reverse'))
    return [undefined];
  const entry = trimmed(text, { start: key!.start, end: node.span.end });
  const settings = { reverse: asWayBack(link) };
  if (!owner) return [{ ...entry, text: inline({ [name]: settings }).slice(2, -2) }];
  const isBlock = owner.node.kind === 'map' && !owner.node.inline && owner.node.span.start > owner.key!.end;
  if (isNext && isBlock && !entriesOf(link).has('rtt'))
    return [indent(text, entry, columnOf(text, owner.node.span.start) - columnOf(text, entry.start))];
  return [...editsFor(text, owner, settings), removal(text, entry, links)];
}

/** A sweep of `links.reverse.rate` must follow the move. */
function sweptKeys(root: Value, owner: string): Edit[] {
  const sweep = valueAt(root, ['sweep'])?.node;
  return (sweep?.kind === 'map' ? sweep.entries : []).flatMap(({ key }) => {
    const [section, link] = splitDotted(key);
    return isReverse(link?.text) && foldWord(section.text) === 'links'
      ? { ...link.span, text: `${owner}.reverse` }
      : [];
  });
}

/** A link that some flow's `path` names is meant as one. */
export function warnOfReverseLinks({ text, root }: Written, runs: Variant[], report: Report): void {
  if (runs.some(isOnAPath)) return;
  const shared = valueAt(root, ['links']);
  const variants = [...entriesOf(valueAt(root, ['variants'])).values()];
  for (const links of [shared, ...variants.map((variant) => valueAt(variant, ['links']))]) {
    const names = [...entriesOf(links).keys()];
    const place = names.findIndex(isReverse);
    const link = entriesOf(links).get(names[place]);
    if (!links || !link?.key) continue;
    const owner =
      names[place - 1] ??
      [...names, ...entriesOf(shared).keys()].find((name) => !isReverse(name)) ??
      DEFAULT_NAMES.link;
    report.warn(
      'reverse-link',
      link.key,
      `This is a link named ${quote(names[place])}, which the data crosses too. To set the way back, put it under ${quote(owner)}.`,
      fixOf(`Move under ${owner}`, [...move(text, links, link, owner, place > 0), ...sweptKeys(root, owner)]),
    );
  }
}
