import { expect, it } from 'vitest';
import { parseAmount, type Unit } from '../../src/scenario/syntax/quantity';

const SPELLINGS: [Unit, number, string[]][] = [
  ['time', 0.002, ['2000000 ns', '2000us', '2000 µs', '2 ms', '2MS', '0.002 s', '2e-3 sec', '0,002 seconds']],
  ['time', 7200, ['120 min', '2 h']],
  ['bytes', 2e6, ['2000000 B', '2 000 000 bytes', '2000 kB', '2000KB', '2 MB', '0.002 GB']],
  ['bytes', 2 ** 30, ['1048576 KiB', '1024 MiB', '1 GiB']],
  ['segments', 3, ['3 segments', '3 MSS', '3packets']],
  ['rate', 8e6, ['8000000 bps', '8000 kbps', '8 Mbps', '8 mbps', '0.008 Gbps', '8 Mbit/s', '8 Mb/s']],
  ['rate', 8e6, ['1000 kB/s', '1000 KBps', '1 MB/s']],
  ['rate', 8e6, ['8 Mbit', '8mbit', '8 MBit', '8 Mbits', '8Mb', '8000 kbit', '8000kb', '0.008 Gbit', '8 megabits']],
  ['bytes', 2e6, ['2000 kilobytes', '2 Megabyte']],
  ['share', 0.01, ['1%', '1 %']],
  ['factor', 1.1, ['x1.1']],
];

it.each(SPELLINGS.flatMap(([unit, value, texts]) => texts.map((text) => ({ text, unit, value }))))(
  'reads $text',
  ({ text, ...amount }) => {
    expect(parseAmount(text)).toEqual(amount);
  },
);

it.each([
  ['1 mb', 'ambiguous'],
  ['1 MBPS', 'ambiguous'],
  ['1,500 ms', 'ambiguous'],
  ['3 furlongs', 'unknown-unit'],
  ['fast', 'not-a-number'],
  ['1.2.3 s', 'not-a-number'],
])('does not guess at %s', (text, problem) => {
  expect(parseAmount(text)).toMatchObject({ problem });
});
