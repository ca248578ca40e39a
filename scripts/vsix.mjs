import { readFileSync, writeFileSync } from 'node:fs';
import { inProject, tool } from './project.mjs';

const LISTING = 'dist/listing.md';

/** VS Code's page for an extension drops relative pictures and links. With no web address, pictures go in as data. */
function writeListing() {
  const inline = (_, path) => `](data:image/png;base64,${readFileSync(inProject('media', path), 'base64')})`;
  const text = readFileSync(inProject('media', 'listing.md'), 'utf8');
  writeFileSync(inProject(LISTING), text.replace(/\]\(([^)]+\.png)\)/g, inline));
}

/** Packs the built extension. */
export function packageTo(path) {
  writeListing();
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  tool('@vscode/vsce', 'vsce', ['package', ...flags, '--readme-path', LISTING, '--out', path]);
}
