// The keys for the parameters that an algorithm exports. Each takes the kind of value that its default is.
import type { ParameterDefaults } from '../../algorithms/exchange';
import { parseAmount, type Unit } from '../syntax/quantity';
import { foldWord } from '../syntax/spelling';
import {
  bytes,
  factor,
  flag,
  number,
  orUnlimited,
  rate,
  share,
  size,
  time,
  windowSize,
  type Keys,
  type Shape,
} from './shape';

const LARGEST = 1e15;

/** The algorithm knows what makes sense for it, so the bounds are wide. */
const SHAPES: Partial<Record<Unit, (example: string) => Shape>> = {
  none: (example) => orUnlimited(number({ min: -LARGEST, max: LARGEST, example })),
  time: (example) => time({ example }),
  rate: (example) => rate({ min: 0, example }),
  bytes: (example) => ({ ...size({ example }), bare: bytes().bare }),
  segments: (example) => windowSize({ example }),
  share: (example) => share({ max: LARGEST, example }),
  factor: (example) => factor({ max: LARGEST, example }),
};

/** Undefined if the default is none that a parameter can have. */
export function shapeOfDefault(usual: ParameterDefaults[string]): Shape | undefined {
  if (typeof usual === 'boolean') return flag;
  if (usual === 'unlimited') return SHAPES.none!('1');
  const amount = parseAmount(String(usual));
  return 'unit' in amount ? SHAPES[amount.unit]?.(String(usual)) : undefined;
}

/** `maxWindow` is `max-window`, as every other key is written. */
export const keyNameOf = (parameter: string): string => foldWord(parameter.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-'));

export function parameterKeys(owner: string, defaults: ParameterDefaults): Keys {
  return Object.fromEntries(
    Object.entries(defaults).flatMap(([name, usual]) => {
      const shape = shapeOfDefault(usual);
      return shape ? [[keyNameOf(name), { shape, help: `A parameter of \`${owner}\`.`, default: String(usual) }]] : [];
    }),
  );
}
