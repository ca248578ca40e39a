// Writes the files that come from the tables of keys and of algorithms, and from the examples.
// test/language/generated.test.ts fails when they are stale.
import { build } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readExamples } from './examples.mjs';
import { inProject } from './project.mjs';

const { outputFiles } = await build({
  entryPoints: [inProject('src', 'language', 'generated.ts')],
  bundle: true,
  format: 'esm',
  write: false,
});
const { generatedFiles } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);
for (const [path, text] of Object.entries(generatedFiles(readExamples()))) {
  mkdirSync(dirname(inProject(path)), { recursive: true });
  writeFileSync(inProject(path), text);
}
