import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { neutralFolders } from './scripts/workspaces.js';

const tests = ['**/*.test.ts', '**/*.test-d.ts', '**/*.fixture.ts'];

export default defineConfig(
  { ignores: ['dist', '.samples', '.build', 'coverage', 'reference', 'bench/node_modules'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // The console's page. It shows players' text, which must never be read as HTML.
    files: ['apps/console/web/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: './apps/console/web/tsconfig.json' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-syntax': [
        'error',
        { selector: '[name=/(inner|outer|adjacent)HTML$/i]', message: 'Render it as text.' },
      ],
    },
  },
  {
    // These packages also run inside Bedrock's QuickJS, and must repeat exactly from a seed.
    files: neutralFolders.map((folder) => `${folder}/src/**/*.ts`),
    ignores: tests,
    rules: {
      'no-restricted-globals': ['error', 'Intl', 'setTimeout', 'setInterval', 'process'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: "Use the host's clock." },
        { object: 'Math', property: 'random', message: 'Use a seeded generator.' },
      ],
    },
  },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
