import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** A folder may import only the folders after it. */
const layers = [
  'web',
  'bin',
  'editors',
  'src/cli',
  'src/net',
  'src/session',
  'src/workshop',
  'src/store',
  'src/play',
  'src/maps',
  'src/checks',
  'src/formats',
  'src/dialects',
  'src/world',
  'src/programs',
];

const zones = layers.slice(1).map((layer, above) => ({
  target: layer,
  from: layers.slice(0, above + 1),
  message: 'Imports run down the layers: see docs/architecture.md.',
}));

export default defineConfig(
  { ignores: ['dist', 'data', 'src/store/generated'] },
  js.configs.recommended,
  {
    files: ['scripts/**'],
    languageOptions: {
      globals: {
        process: 'readonly',
        console: 'readonly',
        URL: 'readonly',
        WebAssembly: 'readonly',
      },
    },
  },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['{bin,src,editors,bench}/**/*.ts', 'web/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      'import-x/ignore': ['node_modules', 'generated'],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['{bin,src,editors}/**/*.ts'],
    ignores: ['src/store/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['@prisma/*', 'better-sqlite3', '**/store/generated/**'],
              message: 'Only src/store knows the database.',
            },
          ],
        },
      ],
    },
  },
);
