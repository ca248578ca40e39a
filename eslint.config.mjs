import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports point one way: a folder of src/ may import only from the rows above its own.
// Cycles within a folder are refused by .oxlintrc.json.
const layers = [
  ['units'],
  ['algorithms'],
  ['scenario'],
  ['engine'],
  ['capture'],
  ['analysis'],
  ['export'],
  ['language', 'debug'],
  ['panel'],
  ['node'],
  ['cli', 'extension'],
];

const noVscode = { regex: '^vscode$', message: 'Only src/extension imports vscode.' };
const noNode = { regex: '^node:', message: 'This code must also run in a browser worker.' };

const knowsNode = ['node', 'cli', 'extension'];

function layerImports(folder) {
  const row = layers.findIndex((names) => names.includes(folder));
  const notAbove = layers.slice(row).flat();
  const forbidden = [...notAbove.filter((other) => other !== folder), 'library', 'webview'];
  return [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: `Imports point one way: ${layers.map((names) => names.join(', ')).join(' ← ')}.`,
    },
    ...(folder === 'extension' ? [] : [noVscode]),
    ...(knowsNode.includes(folder) ? [] : [noNode]),
  ];
}

const coreImports = [
  ...layerImports('engine'),
  { regex: '^\\.\\./(?!\\.\\./)|/engine/', message: 'The core imports nothing else of the engine.' },
];

const networkImports = [...layerImports('engine'), { regex: '/tcp/', message: 'The network knows no TCP.' }];

const webviewImports = [
  noVscode,
  noNode,
  {
    regex: '/src/(?!units/|panel/protocol$|analysis/plot/style$|analysis/plot/race/|analysis/sweep/picture/)',
    message: 'The page knows only the protocol, the formatters, the styles, and the pictures of a race and of a sweep.',
  },
  { regex: '/src/panel/protocol$', allowTypeImports: true, message: 'Import only types from the protocol.' },
];

/** Of several that match a file, only the last holds. */
const restrict = (folder, patterns) => ({
  files: [`${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const deterministic = 'A run depends on its scenario and seed alone.';

export default defineConfig(
  globalIgnores(['dist/', 'out/', '.vscode-test/']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['{src,webview}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Packets and trace columns keep enums, and sets of enum flags, in typed arrays.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      // Scripts mix Node's globals with those of the page that they drive.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  layers.flat().map((folder) => restrict(`src/${folder}`, layerImports(folder))),
  restrict('src/engine/core', coreImports),
  restrict('src/engine/network', networkImports),
  restrict('webview', webviewImports),
  {
    files: ['src/engine/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance', 'crypto', 'process', 'window', 'document'].map((name) => ({
          name,
          message: deterministic,
        })),
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: deterministic }],
    },
  },
);
