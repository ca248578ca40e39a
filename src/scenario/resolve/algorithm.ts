import { BUNDLED, type BundledName } from '../../algorithms/catalogue';
import { checkValue } from '../check/check';
import { NOWHERE, replaceWith, type Report } from '../diagnostic';
import { isAlgorithmFile, type Files } from '../files/files';
import { camelCase, type Parameter } from '../keys/algorithm-entry';
import { ALGORITHM, PARAMETERS } from '../keys/algorithms';
import { ENTRIES, type BuiltInName, type BuiltInParameters } from '../keys/built-in-algorithms';
import { keysOf, map } from '../keys/shape';
import type { Adjustment, AlgorithmSettings } from '../model';
import { parseAmount } from '../syntax/quantity';
import { quote } from '../syntax/spelling';
import type { Entry } from '../syntax/tree';
import { entriesOf, type Value } from '../check/value';
import { Block } from './block';
import { resolveWritten } from './parameters';

const NO_ADJUSTMENT: Adjustment = { factor: 1, amount: 0 };

/** The number, if the value is written without any unit. */
function bareNumber(block: Block, name: string): number {
  const node = block.get(name)?.node;
  const amount = node?.kind === 'scalar' ? parseAmount(node.text) : undefined;
  return amount && 'unit' in amount && amount.unit === 'none' ? amount.value : NaN;
}

function adjustment(type: BuiltInName, block: Block, name: string, mss: number): Adjustment {
  const amount = block.amount(name);
  // One that belongs to another algorithm has been refused already.
  if (amount === undefined || !ENTRIES[type].parameters?.[name]) return NO_ADJUSTMENT;
  const { report } = block;
  const span = block.span(name);
  const bare = bareNumber(block, name);
  if (ENTRIES[type].cwnd === 'none') {
    if (name === 'decrease' && (amount.unit === 'factor' || (bare > 0 && bare <= 1)))
      return { factor: amount.value, amount: 0 };
    if (name === 'increase' && amount.unit === 'rate') return { factor: 1, amount: amount.value };
    report.error(
      'wrong-unit',
      span,
      `${quote(type)} increases by a rate such as \`100 kbps\`, and decreases by a factor such as \`x0.5\`.`,
    );
  } else if (amount.unit === 'rate') {
    report.error(
      'wrong-unit',
      span,
      `${quote(type)} increases by segments or by a factor. A rate is for \`rate-aimd\`.`,
    );
  } else if (name === 'decrease' && bare > 0 && bare < 1) {
    const message = `This could be a factor or a part of a segment. Write ${quote(`x${bare}`)} or ${quote(`${bare} segments`)}.`;
    report.error('ambiguous', span, message, replaceWith(span, `x${bare}`));
  }
  return amount.unit === 'factor' ? { factor: amount.value, amount: 0 } : { factor: 1, amount: block.bytes(name, mss) };
}

/** What was let through in case it was for a file, and has turned out to be for a built-in algorithm. */
function withoutUnchecked(choice: Value, report: Report): Value {
  const all = [...entriesOf(choice)];
  const entries = all
    .filter(([, { isUnchecked }]) => isUnchecked)
    .map(([text, { node, key = NOWHERE }]): Entry => ({ key: { kind: 'scalar', text, span: key }, value: node }));
  checkValue({ kind: 'map', entries, span: choice.node.span }, map(keysOf(ALGORITHM)), 'algorithm', report);
  return { ...choice, data: new Map(all.filter(([, { isUnchecked }]) => !isUnchecked)) };
}

export function resolveAlgorithm(tcp: Block, mss: number, files: Files): AlgorithmSettings {
  const { report } = tcp;
  const choice = tcp.get('algorithm')!;
  const named = (entriesOf(choice).get('type')?.data ?? '') as string;
  const isFile = isAlgorithmFile(named);
  if (!isFile && !Object.hasOwn(BUNDLED, named)) {
    const only = { ...choice, data: new Map([['algorithm', withoutUnchecked(choice, report)]]) };
    return resolveBuiltIn(new Block(only, tcp.keys, report), mss);
  }
  return {
    ...resolveBuiltIn(new Block(undefined, tcp.keys, report), mss),
    type: isFile ? 'file' : (named as BundledName),
    written: resolveWritten(choice, mss, files, report),
  };
}

function valueOf(
  type: BuiltInName,
  block: Block,
  name: string,
  { shape, isAdjustment }: Parameter,
  mss: number,
): Adjustment | number | boolean {
  if (isAdjustment) return adjustment(type, block, name, mss);
  if (shape.kind === 'flag') return block.flag(name);
  return block.amount(name)?.unit === 'segments' ? block.bytes(name, mss) : block.number(name);
}

const FIELDS = [...PARAMETERS].map(([name, parameter]) => ({ field: camelCase(name), name, parameter }));

/** It has the parameters of every algorithm, so that the engine meets objects of one layout. */
function resolveBuiltIn(tcp: Block, mss: number): AlgorithmSettings {
  const [type, block] = tcp.choice<BuiltInName>('algorithm');
  const values = Object.fromEntries(
    FIELDS.map(({ field, name, parameter }) => [field, valueOf(type, block, name, parameter, mss)]),
  ) as BuiltInParameters;
  const objection = ENTRIES[type].check?.(values);
  if (objection) tcp.report.error(objection.code, block.span(...objection.keys), objection.message);
  return { type, ...values };
}
