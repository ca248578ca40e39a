// An algorithm and a trace for tests, and a scenario that names both.
import { readFileSync } from 'node:fs';
import type { Files } from '../../src/scenario/files/files';

export const STARTER = readFileSync('src/algorithms/starter.ts', 'utf8');

export const NAMING_BOTH = 'duration: 2 s\nlinks: { a: { trace: cell.trace } }\ntcp: { algorithm: ./mine.ts }\n';

export const filesWith = (algorithm = STARTER): Files => ({
  './mine.ts': { text: algorithm },
  'cell.trace': { text: '1\n3\n4\n' },
});
