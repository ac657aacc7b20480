import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { WINGS } from './config/floor-plan.js';

const layer = (name) => ({
  regex: `(^|/)${name}/|^#${name.replace('src-', '')}/`,
  message: `This layer may not import ${name}.`,
});
const machine = {
  regex: `^(node:.*|electron|serialport|ws|${builtinModules.join('|')})$`,
  message: 'Only src-main touches the machine.',
};
const page = { regex: '^svelte(/|$)', message: 'Only src-renderer draws.' };
const longClimb = { regex: '^(\\.\\./){3}', message: 'Use a subpath import, such as #board/layout/layout.ts.' };
const climbToCore = { regex: '^(\\.\\./)+shared/', message: 'Reach the core by a subpath import.' };
const restrict = (...patterns) => ({
  'no-restricted-imports': ['error', { patterns: [...patterns, longClimb, climbToCore] }],
});
const forbid = (...patterns) => restrict(...patterns, layer('test'));
const outsideCore = [layer('src-main'), layer('src-renderer'), machine, page];

function wingRules([wing, mayUse]) {
  const others = Object.keys(WINGS).filter((name) => name !== wing);
  const barred = [...others.filter((name) => !mayUse.includes(name)), 'library'];
  return {
    files: [`shared/${wing}/**`],
    rules: forbid(
      ...outsideCore,
      { regex: `^#(${barred.join('|')})(/|$)`, message: `${wing} may use only: ${mayUse.join(', ') || 'itself'}.` },
      {
        regex: `^(\\.\\./)+(${others.join('|')})/|^(\\.\\./)+index\\.ts$`,
        message: 'Reach another wing by a subpath import.',
      },
    ),
  };
}

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    files: ['{shared,src-main,src-renderer}/**/*.ts'],
    ignores: ['shared/simulation/fullwave/kernel/**', '**/*.svelte.ts'],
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
      ...forbid(...outsideCore),
      'no-restricted-globals': ['error', 'window', 'document', 'self', 'fetch', 'process', 'Buffer'],
    },
  },
  ...Object.entries(WINGS).map(wingRules),
  { files: ['test/**'], rules: restrict() },
  { files: ['src-main/**'], rules: forbid(layer('src-renderer'), page) },
  { files: ['src-renderer/**'], rules: forbid(layer('src-main'), machine) },
);
