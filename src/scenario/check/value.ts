// A scenario's settings after checking: typed, but with no default filled in, and each still knowing its place.
import type { NumberRange, Span } from '../model';
import type { Amount } from '../syntax/quantity';
import { nameFinder } from '../syntax/spelling';
import type { Node } from '../syntax/tree';

export type Data = boolean | string | Amount | NumberRange | Value[] | Map<string, Value>;

export interface Value {
  data: Data;
  /** As written; its span is the value's place. */
  node: Node;
  /** The place of its key, if it has one. */
  key?: Span;
  /** It replaces what it is merged over, though it is a map: a choice given as a bare word. */
  whole?: boolean;
  /** A parameter that can be checked only once its algorithm is known. */
  isUnchecked?: boolean;
}

export const entriesOf = (value: Value | undefined): Map<string, Value> =>
  value?.data instanceof Map ? value.data : new Map<string, Value>();

export const valueAt = (root: Value | undefined, path: string[]): Value | undefined =>
  path.reduce((value, key) => value && entriesOf(value).get(key), root);

export const itemsOf = (value: Value | undefined): Value[] => (Array.isArray(value?.data) ? value.data : []);

export const amountOf = (value: Value | undefined): Amount | undefined =>
  typeof value?.data === 'object' && 'unit' in value.data ? value.data : undefined;

/** A link's delay, its capacity and its bursts of loss can each be given two ways, so the later must displace the other. */
const RIVALS = [
  [['rtt'], ['delay']],
  [['rate'], ['trace']],
  [
    ['good', 'bad'],
    ['good-to-bad', 'bad-to-good'],
  ],
];

const DISPLACES = new Map(
  RIVALS.flatMap((ways) => ways.flatMap((keys, way) => keys.map((key) => [key, ways[1 - way]] as const))),
);

/** Maps merge, `expect` adds, and all else replaces. A choice of another `type` drops the old one's parameters. */
export function merge(base: Value | undefined, over: Value): Value {
  if (!(base?.data instanceof Map) || !(over.data instanceof Map) || over.whole) return over;
  const [oldType, newType] = [base.data, over.data].map((entries) => entries.get('type')?.data);
  if (typeof oldType === 'string' && typeof newType === 'string' && oldType !== newType) return over;
  const merged = new Map(base.data);
  const find = nameFinder(base.data.keys());
  for (const [written, value] of over.data) {
    const name = find(written) ?? written;
    const old = merged.get(name);
    // A map under such a name is a link or a flow that happens to be called so.
    const rivals = value.data instanceof Map ? undefined : DISPLACES.get(name);
    for (const rival of rivals ?? []) if (!over.data.has(rival)) merged.delete(rival);
    const adds = name === 'expect' && Array.isArray(value.data);
    merged.set(name, adds ? { ...value, data: [...itemsOf(old), ...itemsOf(value)] } : merge(old, value));
  }
  // A flow or a link keeps the place where it was first defined.
  return { ...base, data: merged };
}
