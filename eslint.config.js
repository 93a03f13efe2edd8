import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import { layers } from './eslint.layers.js';

export default defineConfig(
  { ignores: ['dist', '.data'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{bench,deploy,functions,hosts,openapi,scripts,shared}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['{deploy,functions,hosts,openapi,shared}/**/*.{ts,tsx}'],
    plugins: { project: { rules: { layers } } },
    rules: { 'project/layers': 'error' },
  },
);
