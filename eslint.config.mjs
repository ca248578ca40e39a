import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports point one way: a folder of src/ may import only from the rows above its own.
const layers = [
  ['units'],
  ['algorithms'],
  ['scenario'],
  ['engine'],
  ['capture'],
  ['analysis'],
  ['export'],
  ['language', 'debug', 'panel'],
  ['cli', 'extension'],
];

const noVscode = { regex: '^vscode$', message: 'Only src/extension imports vscode.' };
const noNode = { regex: '^node:', message: 'This code must also run in a browser worker.' };

function layerRules(folder, row) {
  const later = layers.slice(row + 1).flat();
  const forbidden = later.length > 0 ? later : layers[row].filter((other) => other !== folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, 'webview'].join('|')})/`,
      message: `Imports point one way: ${layers.map((names) => names.join(', ')).join(' ← ')}.`,
    },
  ];
  if (folder !== 'extension') patterns.push(noVscode);
  if (later.length > 0) patterns.push(noNode);
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const webviewImports = [
  noVscode,
  noNode,
  {
    regex: '/src/(?!units/|panel/protocol$|analysis/plot/style$|analysis/plot/race/|analysis/sweep/picture/)',
    message: 'The page knows only the protocol, the formatters, the styles, and the pictures of a race and of a sweep.',
  },
  { regex: '/src/panel/protocol$', allowTypeImports: true, message: 'Import only types from the protocol.' },
];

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
  layers.flatMap((folders, row) => folders.map((folder) => layerRules(folder, row))),
  { files: ['webview/**'], rules: { 'no-restricted-imports': ['error', { patterns: webviewImports }] } },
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
