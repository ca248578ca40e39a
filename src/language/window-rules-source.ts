// The engine's side of the table of built-in algorithms. It is generated because the scenario may not import the engine.
import { ENTRIES } from '../scenario/keys/built-in-algorithms';

export function windowRulesSource(): string {
  const rules = Object.entries(ENTRIES).map(([algorithm, { window }]) => {
    const [file, name] = window.split('#');
    return { load: `import { ${name} } from './${file}';`, row: `  '${algorithm}': ${name},` };
  });
  return [
    '// Written by `npm run generate` from src/scenario/keys/built-in-algorithms.ts.',
    "import type { BuiltInName } from '../../../scenario/keys/built-in-algorithms';",
    "import type { WindowRuleClass } from './window-rule';",
    ...new Set(rules.map(({ load }) => load)),
    '',
    'export const WINDOW_RULES: Record<BuiltInName, WindowRuleClass> = {',
    ...rules.map(({ row }) => row),
    '};',
    '',
  ].join('\n');
}
