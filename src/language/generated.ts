import { galleryOf, galleryPage } from './gallery';
import { jsonSchema } from './json-schema';
import { referencePage } from './reference-page';
import { windowRulesSource } from './window-rules-source';

/** What `npm run generate` writes, by path in the repository. `examples` has the text of each, by its path. */
export const generatedFiles = (examples: Record<string, string>): Record<string, string> => ({
  'docs/reference/keys.md': referencePage(),
  'schema/scenario.schema.json': jsonSchema(),
  'docs/reference/gallery.md': galleryPage(galleryOf(examples)),
  'media/gallery.json': `${JSON.stringify(galleryOf(examples), null, 2)}\n`,
  'src/engine/tcp/window/built-in.generated.ts': windowRulesSource(),
});
