import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { loadSandboxBy } from '../algorithms/sandbox';

/** Under Node, the sandbox's script lies beside the bundle that needs it. */
export function loadSandboxFrom(folder: string): void {
  const filename = join(folder, 'sandbox.js');
  loadSandboxBy(() => void runInThisContext(readFileSync(filename, 'utf8'), { filename }));
}
