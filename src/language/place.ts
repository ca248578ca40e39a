// What the table of keys says about a place in a file.
import { splitDotted, unplaced } from '../scenario/check/dotted';
import { alternatives, keysOf, lookUp, map, number, type Key, type Keys, type Shape } from '../scenario/keys/shape';
import { SWEEPABLE, TOP } from '../scenario/keys/top';
import { foldWord } from '../scenario/syntax/spelling';

const rangeKeys = (shape: Shape): Keys => ({
  from: { shape, help: 'The first value.' },
  to: { shape, help: 'No value goes beyond this.' },
  step: { shape, help: 'What is added each time.', otherwise: '1, for plain numbers and packets' },
  factor: { shape: number({ example: '2' }), help: 'Instead of `step`: what each value is multiplied by.' },
});

export const dottedParts = (text: string): string[] => splitDotted(unplaced(text)).map((part) => part.text);

export const isAlgorithmShape = (shape: Shape): boolean =>
  alternatives(shape).some((option) => option.kind === 'choice' && option.takesFile);

/** `parameters` are those that an algorithm has of its own. */
export const keysUnder = (shape: Shape, parameters: Keys): Keys =>
  isAlgorithmShape(shape) ? { ...keysOf(shape), ...parameters } : keysOf(shape);

/** The entry of the table at the end of a path of keys and names; nothing if the path leaves the table. */
export function keyAt(path: string[], root = TOP, parameters: Keys = {}): Key | undefined {
  let key: Key | undefined = { shape: root, help: '' };
  for (const name of path) {
    const shape: Shape | undefined = key?.shape;
    if (shape === undefined) return undefined;
    if (shape.kind === 'named') {
      key = { shape: shape.item, help: `A ${shape.noun}.` };
    } else if (shape.kind === 'sweep') {
      const swept = keyAt(dottedParts(name), SWEEPABLE, parameters);
      key = swept && {
        ...swept,
        shape: {
          kind: 'either',
          options: [map(rangeKeys(swept.shape), '{ from: 1, to: 10, step: 1 }'), { kind: 'list', item: swept.shape }],
        },
      };
    } else {
      key = lookUp(keysUnder(shape, parameters), foldWord(name));
    }
  }
  return key;
}
