import { trustedValue } from '../check/check';
import { NOWHERE, type Report } from '../diagnostic';
import { unplaced } from '../check/dotted';
import { keysOf, wordsOf, type Key, type Keys } from '../keys/shape';
import type { Span } from '../model';
import type { Amount } from '../syntax/quantity';
import { foldWord, listOf, quote } from '../syntax/spelling';
import { amountOf, entriesOf, itemsOf, type Value } from '../check/value';

const parsedDefaults = new Map<Key, Map<string, Value>>();

function defaultValue(key: Key, text: string): Value {
  const known = parsedDefaults.get(key) ?? parsedDefaults.set(key, new Map()).get(key)!;
  return known.get(text) ?? known.set(text, trustedValue(unplaced(text), key.shape)).get(text)!;
}

/** One map of settings, read with the table's defaults behind it. */
export class Block {
  readonly entries: Map<string, Value>;

  constructor(
    readonly value: Value | undefined,
    readonly keys: Keys,
    readonly report: Report,
    /** Defaults that take the place of the table's. */
    private readonly defaults: Record<string, string> = {},
  ) {
    this.entries = entriesOf(value);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Whether a key was written, even with a value that has been refused. */
  mentions(name: string): boolean {
    const node = this.value?.node;
    return this.has(name) || (node?.kind === 'map' && node.entries.some(({ key }) => foldWord(key.text) === name));
  }

  /** Whether something written here has been refused, so that a complaint about what is missing would be an echo. */
  get isBroken(): boolean {
    return this.value?.node.kind === 'map' && this.value.node.entries.length > this.entries.size;
  }

  get(name: string): Value | undefined {
    const value = this.entries.get(name);
    if (value !== undefined) return value;
    const text = this.defaults[name] ?? this.keys[name].default;
    return text === undefined ? undefined : defaultValue(this.keys[name], text);
  }

  /** The place of the first of these values that is in the file; else of the block itself. */
  span(...names: string[]): Span {
    const spans = names.map((name) => this.entries.get(name)?.node.span);
    return (
      spans.find((span) => span !== undefined && span.start >= 0) ?? this.value?.key ?? this.value?.node.span ?? NOWHERE
    );
  }

  keySpan(name: string): Span {
    return this.entries.get(name)?.key ?? NOWHERE;
  }

  amount(name: string): Amount | undefined {
    return amountOf(this.get(name));
  }

  /** An amount in its base unit. A word in its place means "no limit". */
  number(name: string, ifAbsent = NaN): number {
    const value = this.get(name);
    return value === undefined ? ifAbsent : (amountOf(value)?.value ?? Infinity);
  }

  /** A size in bytes, with segments of `mss`. */
  bytes(name: string, mss: number): number {
    const amount = this.amount(name);
    if (amount === undefined) return Infinity;
    return Math.ceil(amount.value * (amount.unit === 'segments' ? mss : 1) - 1e-6);
  }

  flag(name: string): boolean {
    return this.get(name)?.data === true;
  }

  word<T extends string = string>(name: string): T | undefined {
    const data = this.get(name)?.data;
    return typeof data === 'string' ? (data as T) : undefined;
  }

  items(name: string): Value[] {
    return itemsOf(this.entries.get(name));
  }

  /** A map under a key, or an item of its list. Reports the keys that it must have and lacks. */
  block(name: string, value = this.entries.get(name)): Block {
    const block = new Block(value, keysOf(this.keys[name].shape), this.report);
    if (!(value?.data instanceof Map) || block.isBroken) return block;
    const missing = Object.keys(block.keys).filter((key) => block.keys[key].required && !block.mentions(key));
    if (missing.length > 0)
      this.report.error('missing-key', block.span(), `This needs ${listOf(missing, 'and')} as well.`);
    return block;
  }

  /** A choice, with its own defaults behind its parameters. Reports parameters that belong to another. */
  choice<T extends string>(name: string): [T, Block] {
    const key = this.keys[name];
    const value = this.get(name);
    const type = (entriesOf(value).get('type') ?? entriesOf(defaultValue(key, key.default!)).get('type')!).data as T;
    const words = wordsOf(key.shape);
    const parameters = words[type].parameters ?? {};
    const block = new Block(value, keysOf(key.shape), this.report, parameters);
    for (const parameter of block.entries.keys()) {
      if (parameter === 'type' || parameter in parameters || block.isBroken) continue;
      const owners = Object.keys(words).filter((word) => words[word].parameters?.[parameter]);
      const own = Object.keys(parameters);
      const message = `${quote(parameter)} is for ${listOf(owners)}; ${quote(type)} takes ${own.length > 0 ? listOf(own, 'and') : 'no parameters'}.`;
      this.report.error('contradiction', block.keySpan(parameter), message);
    }
    return [type, block];
  }
}
