// The vocabulary of the table of keys.
import type { Unit } from '../syntax/quantity';

export interface Word {
  help: string;
  source?: string;
  /** What it is called elsewhere. These are not accepted, but lead here. */
  aliases?: string[];
  /** For a choice that takes parameters: which, and with what defaults. */
  parameters?: Record<string, string>;
}

export interface Key {
  shape: Shape;
  help: string;
  /** As it would be written. */
  default?: string;
  /** The default in words, where it depends on something else. */
  otherwise?: string;
  source?: string;
  aliases?: string[];
  required?: boolean;
}

export type Keys = Record<string, Key>;

/** Bounds hold for the amount in its base unit. */
export interface AmountShape {
  kind: 'amount';
  units: Unit[];
  /** What a number without a unit means. If absent, only 0 may go without. */
  bare?: Unit;
  example: string;
  noun: string;
  min: number;
  max: number;
  /** `min` itself is out of range. */
  above?: boolean;
  whole?: boolean;
}

export type Shape =
  | AmountShape
  | { kind: 'flag' | 'text' | 'expression' | 'link-name' | 'range' | 'sweep' }
  /** With `takesFile`, it may be an algorithm's file instead; with `takesField`, `this.NAME`. */
  | { kind: 'word'; words: Record<string, Word>; takesFile?: boolean; takesField?: boolean }
  /** A word, or a map of `type` and that word's parameters. */
  | { kind: 'choice'; words: Record<string, Word>; keys: Keys; takesFile?: boolean }
  | { kind: 'map'; keys: Keys; example?: string }
  | { kind: 'named'; item: Shape; noun: 'link' | 'flow' | 'variant' }
  /** A lone item stands for a list of one. */
  | { kind: 'list'; item: Shape }
  | { kind: 'either'; options: Shape[] };

type Bounds = Partial<Pick<AmountShape, 'min' | 'max' | 'above' | 'whole' | 'example'>>;

const amount =
  (noun: string, units: Unit[], bare: Unit | undefined, example: string, max: number) =>
  (bounds: Bounds = {}): AmountShape => ({ kind: 'amount', noun, units, bare, example, min: 0, max, ...bounds });

/** Past about a year, a double can no longer tell nanoseconds apart. */
export const time = amount('a time', ['time'], undefined, '20 ms', 3e7);
export const rate = (bounds?: Bounds): AmountShape =>
  amount('a rate', ['rate'], undefined, '10 Mbps', 1e15)({ min: 1, ...bounds });
export const share = amount('a share', ['share'], 'share', '1%', 1);
export const number = amount('a number', ['none'], 'none', '0.5', 1e9);
export const count = (bounds?: Bounds): AmountShape =>
  number({ min: 1, max: 2e9, whole: true, example: '3', ...bounds });
export const factor = amount('a factor', ['factor'], undefined, 'x0.5', 1000);
export const size = amount('a size', ['bytes', 'segments'], undefined, '100 kB', 1e15);
export const windowSize = amount('a window', ['segments', 'bytes'], 'segments', '10 segments', 1e12);
export const bytes = amount('a size in bytes', ['bytes'], 'bytes', '1460 B', 65_000);
export const packets = amount('a number of packets', ['segments'], 'segments', '5 packets', 1e9);
export const queueSize = amount('a queue size', ['segments', 'bytes', 'bdp'], 'segments', '50 packets', 1e12);

export const flag: { kind: 'flag' } = { kind: 'flag' };
export const text: Shape = { kind: 'text' };
export const range: Shape = { kind: 'range' };
export const list = (item: Shape): Shape => ({ kind: 'list', item });
export const either = (...options: Shape[]): Shape => ({ kind: 'either', options });
export const map = (keys: Keys, example?: string): Shape => ({ kind: 'map', keys, example });

const described = (words: Record<string, Word | string>): Record<string, Word> =>
  Object.fromEntries(
    Object.entries(words).map(([name, about]) => [name, typeof about === 'string' ? { help: about } : about]),
  );

export const word = (words: Record<string, Word | string>): Shape => ({ kind: 'word', words: described(words) });

export const wordOrField = (words: Record<string, string>): Shape => ({
  kind: 'word',
  words: described(words),
  takesField: true,
});

export function choice(given: Record<string, Word | string>, parameters: Keys, takesFile = false): Shape {
  const words = described(given);
  const type: Key = { shape: { kind: 'word', words, takesFile }, help: 'Which one.', aliases: ['name', 'kind'] };
  return { kind: 'choice', words, keys: { type, ...parameters }, takesFile };
}

export const orUnlimited = (shape: Shape): Shape =>
  either(shape, word({ unlimited: { help: 'No limit.', aliases: ['infinite', 'infinity', 'inf', 'none', 'off'] } }));

/** A key of a table, which a user's text must not reach the prototype of. */
export const lookUp = <T>(table: Record<string, T>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** The shapes that a value may take, with lists and alternatives opened up. */
export function alternatives(shape: Shape): Shape[] {
  if (shape.kind === 'either') return shape.options.flatMap(alternatives);
  return shape.kind === 'list' ? alternatives(shape.item) : [shape];
}

/** The keys that may stand directly under a value of this shape. */
export function keysOf(shape: Shape): Keys {
  for (const option of alternatives(shape)) if ('keys' in option) return option.keys;
  return {};
}

export function wordsOf(shape: Shape): Record<string, Word> {
  return Object.assign({}, ...alternatives(shape).map((option) => ('words' in option ? option.words : {}))) as Record<
    string,
    Word
  >;
}

/** What a shape takes, in words. */
export function describeShape(shape: Shape): string {
  switch (shape.kind) {
    case 'amount':
      return `${shape.whole && shape.bare === 'none' ? 'a whole number' : shape.noun} such as \`${shape.example}\``;
    case 'flag':
      return '`true` or `false`';
    case 'text':
      return 'text';
    case 'expression':
      return 'an expression such as `timeouts == 0`';
    case 'link-name':
      return 'the name of a link';
    case 'range':
      return 'a number or a range such as `14-20`';
    case 'sweep':
      return 'dotted keys with their values, such as `links.bottleneck.queue: [10, 20]`';
    case 'word':
    case 'choice':
      return [
        ...Object.keys(shape.words).map((name) => `\`${name}\``),
        ...(shape.takesFile ? ['or a file such as `./mine.ts`'] : []),
        ...(shape.kind === 'word' && shape.takesField ? ['or `this.NAME`'] : []),
      ].join(', ');
    case 'map':
      return shape.example ? `\`${shape.example}\`` : 'a map of keys';
    case 'named':
      return `${shape.noun}s by name`;
    case 'list':
      return `a list, each ${describeShape(shape.item)}`;
    case 'either':
      return shape.options.map(describeShape).join(', or ');
  }
}
