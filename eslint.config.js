import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist/', 'build/', 'coverage/', 'test/**/fixtures/'] },
  js.configs.recommended,
  {
    files: ['{core,extensions,samples,cli,bench}/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Public API classes are static, as in Adobe's SDKs.
      '@typescript-eslint/no-extraneous-class': ['error', { allowStaticOnly: true }],
    },
  },
  {
    // Code in a page/ folder runs in a browser: it alone sees the DOM's types.
    files: ['{core,extensions,samples,cli}/**/page/**/*.ts'],
    languageOptions: { parserOptions: { projectService: false, project: './tsconfig.pages.json' } },
  },
  { files: ['test/**/*.ts', '*.config.ts'], extends: [ts.configs.recommended] },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } } },
);
