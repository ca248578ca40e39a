// Packs a copy of the checkout, since packing builds dist/, which other tests are reading.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, toNamespacedPath } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import manifest from '../package.json';
import { findOnPath, spawnProgram } from '../scripts/project.mjs';

// With a space, as many a home folder has.
const scratch = mkdtempSync(join(tmpdir(), 'ackclock install-'));
const copy = join(scratch, 'checkout');
const isWindows = process.platform === 'win32';
const EXAMPLE = 'node_modules/ackclock/examples/three-drops.tcp.yaml';

function run(cwd: string, program: string, ...args: string[]) {
  const env = {
    ...process.env,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
  };
  const { status, stdout, stderr } = spawnProgram(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return { stdout, stderr };
}
const npm = (cwd: string, ...args: string[]) => run(cwd, findOnPath('npm'), ...args);
const node = (cwd: string, ...args: string[]) => run(cwd, process.execPath, ...args);

beforeAll(() => {
  // On Windows, some versions of Node give the filter its paths in their namespaced form.
  const left = ['.git', 'node_modules', 'dist', 'out', '.vscode-test'].map((name) => toNamespacedPath(resolve(name)));
  cpSync(resolve('.'), copy, { recursive: true, filter: (path) => !left.includes(toNamespacedPath(path)) });
  run(copy, 'git', 'init');
  run(copy, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run(copy, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Copy');
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it('`npm run package` makes a .vsix under 2.2 MB, with no warning, the manual, and all that its manifest names', () => {
  const { stdout, stderr } = npm(copy, 'run', 'package');
  expect(stdout + stderr).not.toMatch(/warning/i);
  const vsix = join(copy, `ackclock-${manifest.version}.vsix`);
  expect(statSync(vsix).size).toBeLessThan(2_200_000);
  // A zip holds its files' names as plain text.
  const zip = readFileSync(vsix, 'latin1');
  const named = JSON.stringify(manifest).match(/(?<=")media\/[^"]+/g)!;
  const manual = run(copy, 'git', 'ls-files', 'docs', 'schema').stdout.trim().split('\n');
  for (const path of [manifest.main, manifest.browser, 'dist/browser-worker.js', 'readme.md', ...named, ...manual])
    expect(zip.includes(`extension/${path}`), path).toBe(true);
  const links = readFileSync(join(copy, 'dist', 'listing.md'), 'utf8').match(/\]\(.{0,14}/g);
  expect(new Set(links)).toEqual(new Set(['](data:image/png']));
});

const USE = `
const [variant] = readScenario('flows: { a: { send: 30 segments, drop: [15] } }').variants;
const drops = [...trace(variant)].filter((row) => row.event === 'drop').map((row) => row.segment);
let place;
try {
  readScenario('seed: 1\\nduration: 10');
} catch (error) {
  if (error instanceof ScenarioError) place = [error.problems[0].line, error.problems[0].column];
}
console.log(JSON.stringify({ sent: simulate(variant).flows[0].sent, drops, place }));
// @ts-expect-error The types are not \`any\`.
void simulate(variant).goodput;
`;

/** Each installs the package into the node_modules of `project`, and gives the path of its command. */
const installs = {
  'from `npm pack`, in a project': (project: string) => {
    npm(copy, 'pack');
    writeFileSync(join(project, 'package.json'), '{}');
    npm(project, 'install', join(copy, `ackclock-${manifest.version}.tgz`));
    return join(project, 'node_modules', '.bin', isWindows ? 'ackclock.cmd' : 'ackclock');
  },
  // The harder of the two ways from git: see scripts/prepare.mjs.
  'from a git URL, globally': (project: string) => {
    const prefix = isWindows ? project : dirname(project);
    npm(project, 'install', '--global', '--prefix', prefix, `git+${pathToFileURL(copy).href}`);
    return isWindows ? join(prefix, 'ackclock.cmd') : join(prefix, 'bin', 'ackclock');
  },
};

describe.each(Object.entries(installs))('installed %s', (_name, install) => {
  const project = join(mkdtempSync(join(scratch, 'project-')), 'lib');
  let command: string;

  beforeAll(() => {
    mkdirSync(project);
    command = install(project);
  }, 300_000);

  it('brings no other package, and no source', () => {
    expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['ackclock']);
    expect(existsSync(join(project, 'node_modules', 'ackclock', 'src'))).toBe(false);
  });

  it('the command runs an example and writes its report', () => {
    const { stdout } = run(project, command, 'run', EXAMPLE, '--html', 'report.html');
    expect(stdout).toMatch(/ok +SACK.finish < Reno.finish/);
    expect(readFileSync(join(project, 'report.html'), 'utf8')).toContain('Three drops in one window');
  });

  it('the command runs an algorithm in a file', () => {
    const { stdout } = run(project, command, 'run', resolve('test/reference/own/halving.tcp.yaml'));
    expect(stdout).toMatch(/ok +mine.finish within/);
  });

  it('the library type-checks and runs, from an ES module and from CommonJS', () => {
    for (const name of ['use.mts', 'use.cts'])
      writeFileSync(
        join(project, name),
        `import { readScenario, ScenarioError, simulate, trace } from 'ackclock';${USE}`,
      );
    node(
      project,
      resolve('node_modules/typescript/bin/tsc'),
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'node16',
      'use.mts',
      'use.cts',
    );
    // Thirty segments and one of them again.
    for (const name of ['use.mjs', 'use.cjs'])
      expect(JSON.parse(node(project, name).stdout)).toEqual({ sent: 31, drops: [15], place: [2, 11] });
  });
});
