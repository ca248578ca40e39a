// A scenario's text as a tree of strings with their places. Aliases and merge keys are resolved; nothing is given a
// meaning yet, so a name such as `no` or `1e3` stays what was typed.
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type ParsedNode, type YAMLMap } from 'yaml';
import { formatNumber } from '../../units/format';
import type { Report } from '../diagnostic';
import { DEEPEST_NESTING, fileSizeLimit } from '../limits';
import type { Span } from '../model';
import { foldWord, quote } from './spelling';
import { reportSyntaxErrors } from './errors';
import { mendTypography } from './typography';

export interface Scalar {
  kind: 'scalar';
  text: string;
  span: Span;
  quoted?: boolean;
  /** How an empty value was spelled, as in `null`, which may also be a name. */
  spelled?: string;
}

export interface Entry {
  key: Scalar;
  value: Node;
  /** The value has an anchor. */
  anchored?: boolean;
}

export interface MapNode {
  kind: 'map';
  entries: Entry[];
  span: Span;
  inline?: boolean;
}

export interface ListNode {
  kind: 'list';
  items: Node[];
  span: Span;
  inline?: boolean;
}

export type Node = Scalar | MapNode | ListNode;

export const isEmpty = (node: Node): boolean => node.kind === 'scalar' && node.text === '' && !node.quoted;

/** The place in the file of a part of a scalar's text, unless escapes or line breaks hide it. */
export function placeWithin({ text, span, quoted }: Scalar, part: Span): Span | undefined {
  const offset = span.start + (quoted ? 1 : 0);
  const isVerbatim = span.start >= 0 && span.end - span.start === text.length + (quoted ? 2 : 0);
  return isVerbatim ? { start: offset + part.start, end: offset + part.end } : undefined;
}

const emptyAt = (offset: number): Scalar => ({ kind: 'scalar', text: '', span: { start: offset, end: offset } });

const NULLS = new Set(['~', 'null', 'Null', 'NULL']);

/** An alias may stand for a lot of text, but all of them together for no more than a file could hold. */
const BYTES_PER_NODE = 5;

class TooLarge extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

const tooDeep = (span: Span): TooLarge =>
  new TooLarge(
    span,
    `This is nested more than ${DEEPEST_NESTING} levels deep, which no scenario needs. Look for a bracket that is never closed.`,
  );

class TreeBuilder {
  private readonly anchors = new Map<string, { node: Node; size: number }>();
  private nodes = 0;

  constructor(
    private readonly text: string,
    private readonly report: Report,
    private readonly sizeLimit: number,
  ) {}

  build(source: ParsedNode | null, fallback: number, depth: number): Node {
    if (source === null) return emptyAt(fallback);
    const start = Math.min(source.range[0], this.text.length);
    const span = { start, end: Math.max(start, Math.min(source.range[1], this.text.length)) };
    if (depth > DEEPEST_NESTING) throw tooDeep({ start, end: start });
    if (isAlias(source)) return this.expand(source.source, span);
    const before = this.nodes++;
    let node: Node;
    if (isScalar(source)) {
      const quoted = source.type !== 'PLAIN';
      const text = source.source ?? '';
      node =
        !quoted && NULLS.has(text)
          ? { kind: 'scalar', text: '', span, spelled: text }
          : { kind: 'scalar', text, span, quoted };
    } else if (isSeq(source)) {
      node = {
        kind: 'list',
        items: source.items.map((item) => this.build(item, span.end, depth + 1)),
        span,
        inline: source.flow,
      };
    } else {
      node = { kind: 'map', entries: isMap(source) ? this.entries(source, depth) : [], span, inline: source.flow };
    }
    if (source.anchor) this.anchors.set(source.anchor, { node, size: this.nodes - before });
    return node;
  }

  private expand(name: string, span: Span): Node {
    const anchor = this.anchors.get(name);
    if (anchor === undefined) {
      this.report.error(
        'syntax',
        span,
        `No anchor ${quote(`&${name}`)} is complete before this alias. If it is text, put it in quotes.`,
      );
      return emptyAt(span.start);
    }
    this.nodes += anchor.size;
    if (this.nodes * BYTES_PER_NODE <= this.sizeLimit) return anchor.node;
    throw new TooLarge(span, `With its aliases written out, ${tooLong(this.sizeLimit)}`);
  }

  private entries(map: YAMLMap.Parsed, depth: number): Entry[] {
    const own: Entry[] = [];
    const merged: Entry[] = [];
    for (const pair of map.items) {
      const key = this.build(pair.key, map.range[0], depth + 1);
      const value = this.build(pair.value, key.span.end, depth + 1);
      const previous = own.at(-1);
      if (key.kind !== 'scalar') {
        this.report.error('syntax', key.span, 'A key must be a plain word, followed by a colon.');
      } else if (key.text === '<<') {
        merged.push(...this.mergedEntries(value));
      } else if (map.flow && pair.value === null && /^\d/.test(key.text) && previous?.value.kind === 'scalar') {
        // In braces, YAML cuts `0,5 s` and `14, 15` at the comma. What follows is no key, so put it back.
        const span = { start: previous.value.span.start, end: key.span.end };
        previous.value = { kind: 'scalar', text: this.text.slice(span.start, span.end), span };
      } else {
        const text = key.spelled ?? key.text;
        own.push({
          key: { ...key, text },
          value,
          anchored: pair.value !== null && !isAlias(pair.value) && !!pair.value.anchor,
        });
      }
    }
    if (merged.length === 0) return own;
    const taken = new Set(own.map(({ key }) => foldWord(key.text)));
    const inherited = merged.filter(({ key }) => !taken.has(foldWord(key.text)) && taken.add(foldWord(key.text)));
    return [...inherited, ...own];
  }

  private mergedEntries(value: Node): Entry[] {
    return (value.kind === 'list' ? value.items : [value]).flatMap((source) => {
      if (source.kind === 'map') return source.entries;
      if (!isEmpty(source))
        this.report.error('wrong-shape', source.span, '`<<` takes the alias of a map, such as `<<: *common`.');
      return [];
    });
  }
}

const tooLong = (limit: number): string =>
  `this file is longer than ${formatNumber(limit)} characters. Shorten it with \`count\`, ranges or \`sweep\`, ` +
  `or raise the limit near its top with \`limits: { file-size: ${limit * 10} }\`.`;

/** The YAML parser recurses, so absurd nesting must be caught before it starts. */
function checkNesting(text: string): void {
  const deep = new RegExp(
    String.raw`(?:[[{][^[\]{}]*){${DEEPEST_NESTING * 2}}|^(?: *[-?] ){${DEEPEST_NESTING * 2}}`,
    'm',
  ).exec(text);
  if (deep) throw tooDeep({ start: deep.index, end: deep.index + 1 });
}

export function parseTree(original: string, report: Report): Node {
  const limit = fileSizeLimit(original);
  try {
    if (original.length > limit) throw new TooLarge({ start: 0, end: 1 }, `Too large: ${tooLong(limit)}`);
    const text = mendTypography(original);
    checkNesting(text);
    const documents = parseAllDocuments(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    const errors = 'errors' in documents ? documents.errors : documents.flatMap((document) => document.errors);
    reportSyntaxErrors(errors, text, report);
    const builder = new TreeBuilder(text, report, limit);
    const [first, second] = documents
      .map(({ contents }) => builder.build(contents, 0, 0))
      .filter((node) => !isEmpty(node));
    if (second) {
      const span = { start: second.span.start, end: Math.min(second.span.start + 1, text.length) };
      report.error(
        'syntax',
        span,
        'A second document starts here, after `---`. A file holds one scenario: use `variants` for more.',
      );
    }
    return first ?? emptyAt(0);
  } catch (error) {
    const failure = error instanceof RangeError ? tooDeep({ start: 0, end: 1 }) : error;
    if (!(failure instanceof TooLarge)) throw error;
    report.error('limit', failure.span, failure.message);
    return emptyAt(0);
  }
}
