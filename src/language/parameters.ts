// The parameters of algorithms in files, and of bundled ones, which the table of keys does not have.
import { isAlgorithmFile, type Files } from '../scenario/files/files';
import type { Keys } from '../scenario/keys/shape';
import { parameterKeysOf } from '../scenario/resolve/parameters';
import { foldWord } from '../scenario/syntax/spelling';
import { fileKindOf } from './paths';
import type { Token } from './scan';

/** The value of the `type` in the map that has this key. */
export function typeBeside(key: Token, tokens: Token[]): string | undefined {
  const type = tokens.find(({ map, role, text }) => map === key.map && role === 'key' && foldWord(text) === 'type');
  return type && tokens.find(({ parent }) => parent === type)?.text;
}

/** Those of the `type` beside a key. Without one, as in a variant or a sweep, those of every algorithm that is named. */
export function parametersFor(key: Token, tokens: Token[], files: Files): Keys {
  const own = typeBeside(key, tokens);
  const types = own ? [own] : tokens.filter((token) => fileKindOf(token) === 'algorithm').map(({ text }) => text);
  const distinct = new Set(types.map((type) => (isAlgorithmFile(type) ? type : foldWord(type))));
  return Object.fromEntries([...distinct].flatMap((type) => Object.entries(parameterKeysOf(type, files))));
}
