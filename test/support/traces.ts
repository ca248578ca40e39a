// Small link traces that any test's scenario can name.
import type { Files } from '../../src/scenario/files/files';

export const traceOf = (milliseconds: number[]) => ({ text: milliseconds.join('\n') });

/** `count` chances, `gap` milliseconds apart, the first of them one gap after `start`. */
export const evenly = (count: number, gap: number, start = 0) =>
  Array.from({ length: count }, (_, place) => start + (place + 1) * gap);

export const TRACES: Files = {
  // 1500 B every 10 ms: 1.2 Mbps.
  'steady.trace': traceOf([10]),
  'bunched.trace': traceOf([0, 0, 3, 3, 3, 3, 17, 40, 40, 41, 41, 41]),
  // 2.4 Mbps, with nothing between 1 s and 2.505 s.
  'gap.trace': traceOf([...evenly(200, 5), ...evenly(300, 5, 2500)]),
};
