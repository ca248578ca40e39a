import { parseArgs, type ParseArgsConfig } from 'node:util';
import { listOf, nearest, quote } from '../scenario/syntax/spelling';
import { usageFailure } from './failure';

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ args: string[]; options: T; allowPositionals: true }>>;

export const SCENARIO_OPTIONS = {
  variant: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
} as const satisfies Options;

export function readArguments<T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const unknown = code === 'ERR_PARSE_ARGS_UNKNOWN_OPTION' ? /'(-[^']*)'/.exec(message)?.[1] : undefined;
    if (unknown === undefined) throw usageFailure(`${message.split('\n')[0]}. See \`ackclock --help\`.`);
    const known = Object.keys(options).map((name) => `--${name}`);
    const guess = nearest(unknown, known);
    throw usageFailure(
      `${quote(unknown)} is not an option here. ${guess ? `Did you mean ${quote(guess)}?` : `There is ${listOf(known, 'and')}.`}`,
    );
  }
}

export function onlyFile(command: string, positionals: string[], kind = 'scenario'): string {
  if (positionals.length !== 1) throw usageFailure(`\`${command}\` takes one ${kind} file. See \`ackclock --help\`.`);
  return positionals[0];
}

export function oneOf<T extends string>(option: string, given: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === given.toLowerCase());
  if (choice === undefined) throw usageFailure(`${option} takes ${listOf(choices)}, not ${quote(given)}.`);
  return choice;
}
