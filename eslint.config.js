import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const layer = (name) => ({ regex: `(^|/)${name}(/|$)`, message: `This layer may not import ${name}.` });
const machine = {
  regex: `^(node:.*|electron|serialport|ws|${builtinModules.join('|')})$`,
  message: 'Only src-main touches the machine.',
};
const page = { regex: '^svelte(/|$)', message: 'Only src-renderer draws.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns: [...patterns, layer('test')] }] });

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    files: ['{shared,src-main,src-renderer}/**/*.ts'],
    ignores: ['shared/fullwave/kernel/**', '**/*.svelte.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ['{shared,src-main,src-renderer}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
  },
  { files: ['*.js', 'config/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['shared/**'],
    rules: {
      ...forbid(layer('src-main'), layer('src-renderer'), machine, page),
      'no-restricted-globals': ['error', 'window', 'document', 'self', 'fetch', 'process', 'Buffer'],
    },
  },
  { files: ['src-main/**'], rules: forbid(layer('src-renderer'), page) },
  { files: ['src-renderer/**'], rules: forbid(layer('src-main'), machine) },
);
