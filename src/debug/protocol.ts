// What AckClock adds to the Debug Adapter Protocol.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Files } from '../scenario/files/files';

export const DEBUG_TYPE = 'ackclock';

export interface LaunchArguments extends DebugProtocol.LaunchRequestArguments {
  /** The scenario's path, or its address. */
  program: string;
  variant?: string;
  /** Stop at the first congestion event. True if absent. */
  stopOnEntry?: boolean;
  /** As `--set`. */
  set?: string[];
  /** Instead of the file's variants, one for each of these algorithms. */
  algorithms?: string[];
  /** Stop at this row of the trace, counted from 0, instead. */
  row?: number;
  /** The scenario itself, from an editor that has it open. */
  text?: string;
  /** The files that it names, along with `text`. */
  files?: Files;
}

/** What a command or a panel may choose of a launch. */
export type LaunchOptions = Pick<LaunchArguments, 'variant' | 'row' | 'set' | 'algorithms'>;

/** A launch.json may hold anything. */
export const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

/** Request: stop at a row, or at the last event up to a time. */
export const GO_TO = 'ackclock/goTo';
export type GoToArguments = { row: number } | { time: number };

/** Request: run this text instead, and return to the same time. */
export const RELOAD = 'ackclock/reload';
export interface ReloadArguments {
  text: string;
  files?: Files;
}

/** Request: the sentences of the rules that fired at a frame, each with its line of the listing, counted from 1. */
export const FIRED_LINES = 'ackclock/firedLines';
export interface FiredLine {
  line: number;
  text: string;
  /** If the line is not the listing's but one of an algorithm's file, that file, in the form of `program`. */
  path?: string;
}

/** Event: the session has stopped at this row. */
export const MOVED = 'ackclock/moved';
export type { Position } from '../analysis/step/navigation';
