// What can be written at the cursor. It all comes from the table of keys.
import { isAlgorithmFile, type Files } from '../scenario/files/files';
import { alternatives, lookUp, wordsOf, type Key, type Keys, type Shape } from '../scenario/keys/shape';
import { SWEEPABLE, TOP } from '../scenario/keys/top';
import type { Span } from '../scenario/model';
import { UNIT_NAMES } from '../scenario/syntax/quantity';
import { foldWord } from '../scenario/syntax/spelling';
import { completeExpression } from './complete-expression';
import { describeKey, describeWord } from './describe';
import { definedNames, takesKind, type Noun } from './names';
import { parametersFor, typeBeside } from './parameters';
import { dottedParts, isAlgorithmShape, keyAt, keysUnder } from './place';
import { MARKER, pathOf, scanAround, textStart, type Token } from './scan';
import { escaped, type Suggestion } from './suggestion';

/** `{ at: 3 s, rate: 1 Mbps }` with a tab stop on each value. */
function withTabStops(example: string): string {
  let stops = 0;
  return example.replace(/(?<=: )[^,}]+?(?=,| })/g, (value) => `\${${++stops}:${value}}`);
}

class Completer {
  private readonly span: Span;
  /** The token's text before the cursor, and after it. */
  private readonly before: string;
  private readonly after: string;
  private readonly names: Record<Noun, string[]>;

  constructor(
    private readonly tokens: Token[],
    private readonly token: Token,
    private readonly cursor: number,
    private readonly files: Files,
  ) {
    [this.before, this.after = ''] = token.text.split(MARKER);
    this.span = { start: textStart(token), end: cursor + this.after.length };
    this.names = definedNames(tokens.filter((each) => each !== token));
  }

  suggestions(): Suggestion[] {
    const { token } = this;
    const shape = keyAt(pathOf(token.parent), TOP, this.parametersFor(token.parent))?.shape;
    if (shape === undefined) return [];
    if (takesKind(token, 'expression'))
      return completeExpression(this.before, this.cursor, /^[\p{L}\p{N}_-]*/u.exec(this.after)![0].length, this.names);
    if (token.role === 'value' || (token.role === 'item' && token.inBrackets)) return this.values(shape);
    if (shape.kind === 'sweep') return this.dottedKeys();
    if (shape.kind === 'named') return this.ownNames(shape.noun);
    const keys = this.keys(this.relevant(shape));
    return token.role === 'item' || keys.length === 0 ? [...keys, ...this.values(shape)] : keys;
  }

  private parametersFor(key?: Token): Keys {
    return key ? parametersFor(key, this.tokens, this.files) : {};
  }

  private get siblings(): Token[] {
    return this.tokens.filter((each) => each.map === this.token.map && each.role === 'key' && each !== this.token);
  }

  /** Of a choice's parameters, only those of its `type`. */
  private relevant(shape: Shape): Keys {
    const type = typeBeside(this.token, this.tokens) ?? '';
    const own = this.parametersFor(this.token);
    if (isAlgorithmShape(shape) && isAlgorithmFile(type)) return own;
    const chosen = lookUp(wordsOf(shape), foldWord(type));
    return Object.fromEntries(
      Object.entries(keysUnder(shape, own)).filter(([name]) => !chosen || chosen.parameters?.[name]),
    );
  }

  private afterKey({ shape }: Key): string {
    if (this.token.hasColon) return '';
    const isMap = ['map', 'named', 'sweep'].includes(shape.kind);
    if (this.token.inBrackets) return isMap ? ': { $0}' : shape.kind === 'list' ? ': [$0]' : ': ';
    return isMap ? ':\n  ' : shape.kind === 'list' ? ':\n  - ' : ': ';
  }

  private key(label: string, key: Key, span: Span, after = this.afterKey(key)): Suggestion {
    return {
      label,
      kind: 'key',
      span,
      snippet: escaped(label) + after,
      detail: key.default,
      documentation: describeKey(key),
      aliases: key.aliases,
      continues: after !== '',
    };
  }

  private keys(keys: Keys): Suggestion[] {
    const taken = new Set(this.siblings.map(({ text }) => foldWord(text)));
    return Object.entries(keys).flatMap(([name, key]) => (taken.has(name) ? [] : [this.key(name, key, this.span)]));
  }

  /** In a variant, the links and flows that it can change. */
  private ownNames(noun: Noun): Suggestion[] {
    const taken = new Set(this.siblings.map(({ text }) => text));
    const after = this.afterKey({ shape: { kind: 'map', keys: {} }, help: '' });
    const names = noun === 'variant' ? [] : this.names[noun].filter((name) => !taken.has(name));
    return names.map((label) => ({
      label,
      kind: 'name',
      span: this.span,
      detail: noun,
      snippet: escaped(label) + after,
      continues: true,
    }));
  }

  private dottedKeys(): Suggestion[] {
    const done = this.before.slice(0, this.before.lastIndexOf('.') + 1);
    const span = { start: this.span.start + done.length, end: this.cursor + this.after.split('.')[0].length };
    const shape = keyAt(dottedParts(done), SWEEPABLE)?.shape;
    if (shape?.kind === 'named')
      return this.names[shape.noun].map((label) => ({
        label,
        kind: 'name',
        span,
        snippet: `${escaped(label)}.`,
        continues: true,
      }));
    const keys = Object.entries(shape ? keysUnder(shape, this.parametersFor(this.token)) : {});
    const isLast = span.end === this.span.end && !this.token.hasColon;
    return keys.map(([name, key]) =>
      this.key(name, key, span, !isLast ? '' : ['map', 'named'].includes(key.shape.kind) ? '.' : ': [$0]'),
    );
  }

  private values(shape: Shape): Suggestion[] {
    const { span } = this;
    const number = /^[\d.][\d.,_e]* */.exec(this.before)?.[0];
    return alternatives(shape).flatMap((option): Suggestion[] => {
      if (option.kind === 'amount' && number !== undefined) {
        const units = option.units.flatMap((unit) => UNIT_NAMES[unit] ?? []);
        const place = { start: span.start + number.length, end: span.end };
        const wantsSpace = number === this.before && !number.endsWith(' ');
        return units.map((label) => ({
          label,
          kind: 'unit',
          span: place,
          snippet: wantsSpace && label !== '%' ? ` ${label}` : undefined,
        }));
      }
      if (number !== undefined) return [];
      if (option.kind === 'amount')
        return [{ label: option.example, kind: 'value', span, detail: option.noun, isExample: true }];
      if (option.kind === 'flag') return ['true', 'false'].map((label) => ({ label, kind: 'value', span }));
      if (option.kind === 'link-name')
        return this.names.link.map((label) => ({ label, kind: 'name', span, detail: 'link' }));
      if (option.kind === 'map')
        return option.example
          ? [{ label: option.example, kind: 'snippet', span, snippet: withTabStops(option.example), isExample: true }]
          : [];
      return Object.entries(wordsOf(option)).map(([label, word]) => ({
        label,
        kind: 'value',
        span,
        detail: word.source,
        documentation: describeWord(word),
        aliases: word.aliases,
      }));
    });
  }
}

export function complete(text: string, offset: number, files: Files = {}): Suggestion[] {
  const { tokens, token } = scanAround(text, offset);
  return token ? new Completer(tokens, token, offset, files).suggestions() : [];
}
