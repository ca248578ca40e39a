// The shape of `algorithm`, from the table of built-in algorithms and from the bundled ones.
import { BUNDLED } from '../../algorithms/catalogue';
import type { Parameter } from './algorithm-entry';
import { ENTRIES } from './built-in-algorithms';
import { keyNameOf } from './parameters';
import { choice, type Key, type Shape, type Word } from './shape';

const builtIn = Object.entries(ENTRIES).map(([name, { help, source, aliases, parameters }]): [string, Word] => {
  const defaults = Object.entries(parameters ?? {}).map(([key, parameter]) => [key, parameter.default] as const);
  return [name, { help, source, aliases, parameters: parameters && Object.fromEntries(defaults) }];
});

const bundled = Object.entries(BUNDLED).map(([name, { about, parameters = {} }]): [string, Word] => {
  const defaults = Object.entries(parameters).map(
    ([parameter, usual]) => [keyNameOf(parameter), String(usual)] as const,
  );
  return [name, { ...about, parameters: Object.fromEntries(defaults) }];
});

/** In the reference and in completion. The others follow in the order of the table. */
const LISTED_FIRST = ['increase', 'decrease', 'rate', 'alpha', 'beta', 'c', 'g'];

function gatherParameters(): Map<string, Parameter> {
  const all = new Map<string, Parameter>();
  for (const [name, parameter] of Object.values(ENTRIES).flatMap(({ parameters = {} }) => Object.entries(parameters))) {
    if ((all.get(name) ?? parameter).shape !== parameter.shape)
      throw new Error(`Two algorithms declare \`${name}\`. Let them share one declaration, or rename one.`);
    all.set(name, parameter);
  }
  return new Map([...LISTED_FIRST.map((name) => [name, all.get(name)!] as const), ...all]);
}

/** Those of all the built-in algorithms. */
export const PARAMETERS = gatherParameters();

/** A default belongs to the algorithm's word, since algorithms that share a key differ in it. */
const keys = [...PARAMETERS].map(([name, { shape, help, source, aliases }]): [string, Key] => [
  name,
  { shape, help, source, aliases },
]);

export const ALGORITHM: Shape = choice(Object.fromEntries([...builtIn, ...bundled]), Object.fromEntries(keys), true);
