// npm test: lint, types, unit tests, and the tests in a real VS Code.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { usesCodeServer } from './hosts.mjs';
import { inProject, installAndBuild, node, root, tool } from './project.mjs';

async function step(title, work) {
  console.log(`\n== ${title}`);
  await work();
}

await step('Install and build', installAndBuild);
// On a new machine the browser and the editor take a minute or two to install, so that starts now.
const INSTALL = "import('./scripts/hosts.mjs').then((hosts) => hosts.installTestTools())";
const installing = promisify(execFile)(process.execPath, ['-e', INSTALL], { cwd: root });
// The linter takes as long as the next three steps, so it runs beside them.
const ESLINT = inProject('node_modules', 'eslint', 'bin', 'eslint.js');
const linting = promisify(execFile)(process.execPath, [ESLINT, '.'], { cwd: root }).catch((failure) => failure);
await step('Format', () => tool('prettier', 'prettier', ['--check', '.']));
await step('Types', () => tool('typescript', 'tsc', []));
await step('Import cycles', () => tool('oxlint', 'oxlint', ['src', 'webview']));
await step('Lint', async () => {
  const result = await linting;
  console.log(result.stdout + result.stderr);
  if (result instanceof Error) process.exit(1);
});
await step('Browser and editor', async () => console.log((await installing).stdout));
await step('Unit tests', () => tool('vitest', 'vitest', ['run']));
await step('In the extension host', () => node(['scripts/vscode.mjs', 'host']));
await step('Through the workbench, with the packaged extension', () => {
  if (usesCodeServer) for (const kind of ['ui', 'web']) node(['scripts/vscode.mjs', kind]);
  else console.log('NOT RUN: these need code-server, which is set up only for root on Debian.');
});
console.log('\nAll tests that ran have passed.');
