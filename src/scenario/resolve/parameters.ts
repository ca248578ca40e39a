// An algorithm that is written against the interface: what it declares, and the values that the scenario gives it.
import { BUNDLED, type BundledAlgorithm } from '../../algorithms/catalogue';
import { HOOK_NAMES, type Description, type Mistake } from '../../algorithms/exchange';
import { describeAlgorithm, isMistake } from '../../algorithms/sandbox';
import { checkValue } from '../check/check';
import { NOWHERE, Report } from '../diagnostic';
import { baseName, isAlgorithmFile, type Files } from '../files/files';
import { keyNameOf, parameterKeys, shapeOfDefault } from '../keys/parameters';
import { lookUp, type Keys } from '../keys/shape';
import { Lines } from '../syntax/lines';
import type { Span, WrittenAlgorithm } from '../model';
import { listOf, nearest, quote, squash } from '../syntax/spelling';
import { entriesOf, type Value } from '../check/value';
import { Block } from './block';
import { namedFile } from './named-file';

type Declared = Pick<Description, 'parameters' | 'hooks' | 'fields'> & Pick<WrittenAlgorithm, 'file'>;

function ofBundled({ default: Class, parameters = {} }: BundledAlgorithm): Declared {
  const sample = new Class();
  return { parameters, hooks: HOOK_NAMES.filter((hook) => hook in sample), fields: Object.keys(sample) };
}

function mistakeInParameters({ parameters }: Description, text: string): Mistake | undefined {
  const name = Object.keys(parameters).find((each) => keyNameOf(each) === 'type' || !shapeOfDefault(parameters[each]));
  if (name === undefined) return undefined;
  const { line, column } = new Lines(text).position(text.indexOf(name, text.indexOf('parameters')));
  const message =
    keyNameOf(name) === 'type'
      ? 'A scenario uses `type` to name this file. Give the parameter another name.'
      : `${quote(name)} must be a number, true or false, or a quantity such as '25 ms', '10 Mbps' or '4 segments'.`;
  return { line: line + 1, column: column + 1, message };
}

function ofFile(path: string, span: Span, files: Files, report: Report): Declared | undefined {
  const text = namedFile(path, span, files, report)?.text;
  if (text === undefined) return undefined;
  const description = describeAlgorithm(text);
  if (isMistake(description)) return report.errorIn('algorithm', span, { path, ...description });
  for (const doubt of description.doubts) report.warnIn('algorithm-slip', span, { path, ...doubt });
  const mistake = mistakeInParameters(description, text);
  return mistake
    ? report.errorIn('algorithm', span, { path, ...mistake })
    : { ...description, file: { path, text, span } };
}

function declaredBy(type: string, span: Span, files: Files, report: Report): Declared | undefined {
  const bundled = lookUp<BundledAlgorithm>(BUNDLED, type);
  return bundled ? ofBundled(bundled) : isAlgorithmFile(type) ? ofFile(type, span, files, report) : undefined;
}

/** The keys that an algorithm in a file, or a bundled one, takes beside `type`. None for any other, or a broken one. */
export const parameterKeysOf = (type: string, files: Files): Keys =>
  parameterKeys(baseName(type), declaredBy(type, NOWHERE, files, new Report())?.parameters ?? {});

function checkGiven(choice: Value, owner: string, keys: Keys, report: Report): Value {
  const names = Object.keys(keys);
  const checked = new Map<string, Value>();
  for (const [written, { node, key = NOWHERE }] of entriesOf(choice)) {
    if (written === 'type') continue;
    const name = names.find((each) => squash(each) === squash(written));
    const value = name === undefined ? undefined : checkValue(node, keys[name].shape, name, report);
    if (value) checked.set(name!, value);
    if (name !== undefined) continue;
    const guess = nearest(written, names);
    const advice = guess
      ? `Did you mean ${quote(guess)}?`
      : `It has ${names.length > 0 ? listOf(names, 'and') : 'none'}.`;
    report.error('unknown-key', key, `${quote(written)} is not among the \`parameters\` of ${quote(owner)}. ${advice}`);
  }
  return { ...choice, data: checked };
}

/** `choice` is the value of `algorithm`. Undefined if the file has a mistake. */
export function resolveWritten(choice: Value, mss: number, files: Files, report: Report): WrittenAlgorithm | undefined {
  const { data, node } = entriesOf(choice).get('type')!;
  const declared = declaredBy(data as string, node.span, files, report);
  if (!declared) return undefined;
  const name = baseName(data as string);
  const keys = parameterKeys(name, declared.parameters);
  const given = new Block(checkGiven(choice, name, keys, report), keys, report);
  const parameters = Object.entries(declared.parameters).map(([parameter, usual]): [string, number | boolean] => {
    const key = keyNameOf(parameter);
    if (typeof usual === 'boolean') return [parameter, given.flag(key)];
    if (typeof usual === 'number' && !given.has(key)) return [parameter, usual];
    return [parameter, given.number(key) * (given.amount(key)?.unit === 'segments' ? mss : 1)];
  });
  const { hooks, fields, file } = declared;
  return { name, parameters: Object.fromEntries(parameters), hooks, fields, file };
}
