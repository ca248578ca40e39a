// What every script needs. It imports only Node's own modules, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export const root = dirname(import.meta.dirname);

export const inProject = (...parts) => join(root, ...parts);

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** `spawnSync` for any program. Windows starts a .cmd file only through its shell, which splits at spaces. */
export function spawnProgram(program, args, options) {
  if (!program.endsWith('.cmd')) return spawnSync(program, args, options);
  return spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...options, shell: true });
}

/** Runs a program in the project's folder, and gives its exit status. */
export function attempt(program, args, options = {}) {
  const { status, error } = spawnProgram(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  return status ?? 1;
}

/** The same, but if the program fails, this script ends with its status. */
export function run(program, args, options) {
  const status = attempt(program, args, options);
  if (status !== 0) process.exit(status);
}

export const node = (args, options) => run(process.execPath, args, options);

/** Runs a command that an installed package provides. */
export function tool(packageName, command, args) {
  const folder = inProject('node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  node([join(folder, bin[command] ?? bin), ...args]);
}

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(existsSync);
}

/** A folder that is removed when this script ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ackclock-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

function isInstalled() {
  const { packages } = readJson(inProject('package-lock.json'));
  return Object.entries(packages).every(([path, { version, optional }]) => {
    const manifest = inProject(path, 'package.json');
    return path === '' || optional || (existsSync(manifest) && readJson(manifest).version === version);
  });
}

/** Installs the locked packages if any is missing or stale, then builds dist/. */
export function installAndBuild() {
  if (!isInstalled()) {
    console.log('Installing packages…');
    // An `npm install --global` that runs this hands its settings down.
    const flags = ['--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
    run(findOnPath('npm') ?? 'npm', ['ci', ...flags]);
  }
  node(['esbuild.mjs']);
}
