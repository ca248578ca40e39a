// What npm runs before it packs AckClock, or installs it from git. With `--global` it has not installed our tools.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installAndBuild, node, root } from './project.mjs';

/**
 * `npm install --global git+…` builds in a clone in npm's cache, and by mistake links the global package to that clone,
 * which it then deletes. An empty folder in place of the link gets the package, as npm meant.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== 'true' || !prefix || !root.includes(join('_cacache', 'tmp'))) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'ackclock');
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink() || realpathSync(installed) !== root) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

installAndBuild();
node(['scripts/declarations.mjs']);
undoLinkToTemporaryClone();
