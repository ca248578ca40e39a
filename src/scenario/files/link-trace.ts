// Mahimahi's link traces: each line is a time in whole milliseconds, and a chance to carry 1500 bytes.
import { formatNumber } from '../../units/format';
import type { DirectionSettings, LinkTrace } from '../model';

export const CHANCE_BYTES = 1500;

/** The most that a `Uint32Array` holds: seven weeks. */
const LATEST_MILLISECOND = 2 ** 32 - 1;

/** Rounding must not decide whether a moment that falls on a millisecond is before it or after. */
const ROUNDING_MILLISECONDS = 1e-6;

/** It quotes nothing of the file, which may be any file on the machine. */
export interface TraceMistake {
  line: number;
  message: string;
}

function parse(text: string): LinkTrace | TraceMistake {
  // A time takes at least a digit and a line's end.
  const chances = new Uint32Array(Math.ceil(text.length / 2));
  let [count, line, lastLine] = [0, 0, 1];
  for (const written of text.split(/\r\n?|\n/)) {
    line++;
    // This takes off a byte-order mark too.
    const digits = written.trim();
    if (digits === '') continue;
    if (!/^\d+$/.test(digits))
      return { line, message: 'This line is not a whole number. Each line of a trace is one time, in milliseconds.' };
    const time = Number(digits);
    if (time > LATEST_MILLISECOND)
      return { line, message: 'This time is over seven weeks. A trace counts milliseconds from the start of the run.' };
    if (count > 0 && time < chances[count - 1])
      return {
        line,
        message: `This time is before that of line ${formatNumber(lastLine)}. A trace’s times must be in order.`,
      };
    chances[count++] = time;
    lastLine = line;
  }
  if (count === 0)
    return { line: 1, message: 'The trace is empty. It needs a line for each chance to send: a time in milliseconds.' };
  if (chances[count - 1] === 0)
    return { line: lastLine, message: 'A trace repeats with its last time as the period, so that must be above 0.' };
  return Object.freeze({ chances: chances.slice(0, count) });
}

const parsed = new WeakMap<object, LinkTrace | TraceMistake>();

/** Every variant, point of a sweep and position of a slider shares one reading of a file. */
export function readTrace(content: { text: string }): LinkTrace | TraceMistake {
  return parsed.get(content) ?? parsed.set(content, parse(content.text)).get(content)!;
}

export const isTrace = (content: { text: string }): boolean => 'chances' in readTrace(content);

const periodOf = ({ chances }: LinkTrace): number => chances[chances.length - 1];

export const meanRate = (trace: LinkTrace): number => (trace.chances.length * CHANCE_BYTES * 8000) / periodOf(trace);

/** Chances are numbered from 0, and on through each repeat. */
export function timeOfChance(trace: LinkTrace, chance: number): number {
  const { chances } = trace;
  const repeat = Math.floor(chance / chances.length);
  return (repeat * periodOf(trace) + chances[chance - repeat * chances.length]) / 1000;
}

/** How many chances come before a time, which is also the number of the first that does not. */
export function chancesBefore(trace: LinkTrace, time: number): number {
  const { chances } = trace;
  const millisecond = Math.ceil(time * 1000 - ROUNDING_MILLISECONDS);
  if (millisecond <= 0) return 0;
  // A repeat's last chances fall on the moment at which the next begins.
  const repeat = Math.ceil(millisecond / periodOf(trace)) - 1;
  const within = millisecond - repeat * periodOf(trace);
  let [low, high] = [0, chances.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (chances[middle] < within) low = middle + 1;
    else high = middle;
  }
  return repeat * chances.length + low;
}

/** How many chances come by a time, those at that very moment included. */
export const chancesThrough = (trace: LinkTrace, time: number): number =>
  chancesBefore(trace, time + (2 * ROUNDING_MILLISECONDS) / 1000);

/** The bits that any link could carry from one time until just before another, with its changes. None while it is down. */
export function capacityBetween(direction: DirectionSettings, from: number, to: number): number {
  const { trace, changes } = direction;
  let { rate } = direction;
  let [bits, since, down] = [0, from, false];
  const carryUntil = (time: number): void => {
    if (time <= since) return;
    if (!down)
      bits += trace
        ? (chancesBefore(trace, time) - chancesBefore(trace, since)) * CHANCE_BYTES * 8
        : rate * (time - since);
    since = time;
  };
  for (const change of changes) {
    if (change.at >= to) break;
    carryUntil(change.at);
    rate = change.rate ?? rate;
    down = change.down ?? down;
  }
  carryUntil(to);
  return bits;
}
