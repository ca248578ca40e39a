// The vocabulary of the table of built-in algorithms. The model takes its types from that table, so neither may import it.
import type { AmountShape, Key, Word } from './shape';

export type RecoveryName = 'timeout' | 'tahoe' | 'reno' | 'newreno' | 'sack' | 'fack' | 'rack';

/** One step of `aimd`: multiply by `factor`, then move by `amount` (bytes; bits per second for `rate-aimd`). */
export interface Adjustment {
  factor: number;
  amount: number;
}

/** A flag, an amount, or an adjustment. `default` is as it would be written. */
export type Parameter = Key & { default: string } & (
    { shape: { kind: 'flag' } | AmountShape; isAdjustment?: never } | { isAdjustment: true }
  );

/** What the engine gets. An amount is in its base unit, and segments are bytes. */
type ValueOf<Declared> = Declared extends { isAdjustment: true }
  ? Adjustment
  : Declared extends { shape: AmountShape }
    ? number
    : boolean;

type CamelCase<Name> = Name extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Name & string;

export type ValuesOf<Declared> = { [Name in keyof Declared as CamelCase<Name>]: ValueOf<Declared[Name]> };

/** `A | B` becomes `A & B`. */
export type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

export const camelCase = (name: string): string => name.replace(/-(.)/g, (_, first: string) => first.toUpperCase());

/** Why the parameters cannot stand. It is shown on the first of `keys` that is written. */
export interface Objection {
  code: 'out-of-range' | 'contradiction';
  keys: string[];
  message: string;
}

/** How an algorithm bears on the other settings. With none of these, it is like Reno's window. */
export interface Traits {
  /** `own`: it sets cwnd by itself, with no slow start or ssthresh. Either way, the keys for those have no effect. */
  cwnd?: 'none' | 'own';
  /** It keeps this under any profile, unless the scenario gives `recovery`. */
  recovery?: RecoveryName;
  /** The flags that it turns on, and cannot work without. */
  needs?: ('pacing' | 'ecn')[];
  /** The dotted keys under `tcp` that have no effect with it, beyond those that follow from `cwnd`. */
  ignores?: string[];
  /** What holds whatever the scenario says. */
  always?: { slowStart?: 'off'; idle?: 'keep' };
  /** Unless the scenario gives `grow`, its window grows only while it is the limit. */
  growsWhenLimited?: boolean;
  /** Its receiver echoes each segment's own mark, as DCTCP's does. */
  mirrorsMarks?: boolean;
}

export interface AlgorithmEntry<Declared = Record<string, Parameter>> extends Omit<Word, 'parameters'>, Traits {
  /** Its `WindowRule`, as a file under src/engine/tcp/window and a class that it exports. */
  window: `${string}#${string}`;
  parameters?: Declared;
  check?(values: ValuesOf<Declared>): Objection | false;
}

/** Keeps the names and the types of an entry's parameters. */
export const entry = <const Declared extends Record<string, Parameter> = Record<never, never>>(
  declared: AlgorithmEntry<Declared>,
): AlgorithmEntry<Declared> => declared;
