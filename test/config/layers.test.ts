import { ESLint } from 'eslint';
import { readdirSync } from 'node:fs';
import ts from 'typescript-eslint';
import { expect, test } from 'vitest';
import { WINGS } from '../../config/floor-plan.js';
import { repoPath } from '../support/paths.ts';

// The files exist only here, so the rules that need the type checker's project are switched off.
const eslint = new ESLint({ cwd: repoPath(), overrideConfig: ts.configs.disableTypeChecked });

async function rulesBrokenBy(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['shared/rf/a.ts', 'node:fs'],
  ['shared/rf/a.ts', 'fs'],
  ['shared/rf/a.ts', 'electron'],
  ['shared/rf/a.ts', 'svelte/store'],
  ['shared/rf/a.ts', '../../src-main/storage/folders.ts'],
  ['shared/rf/a.ts', '../../src-renderer/main.ts'],
  ['shared/rf/a.ts', '#main/storage/folders.ts'],
  ['shared/rf/a.ts', '#board/layout/layout.ts'],
  ['shared/rf/a.ts', '../base/user-error.ts'],
  ['shared/base/a.ts', '#library'],
  ['shared/measurement/a.ts', '#simulation/fullwave/solve.ts'],
  ['shared/figures/a.ts', '#design/synthesis/synthesise.ts'],
  ['src-main/a/b/c/d.ts', '../../../storage/folders.ts'],
  ['src-main/a.ts', '../shared/rf/network.ts'],
  ['src-main/a.ts', '#renderer/main.ts'],
  ['src-main/a.ts', '../src-renderer/main.ts'],
  ['src-main/a.ts', '../test/support/paths.ts'],
  ['src-renderer/a.ts', 'serialport'],
  ['src-renderer/a.ts', '../src-main/backend/backend.ts'],
])('%s may not import %s', async (file, module) => {
  expect(await rulesBrokenBy(file, `import '${module}';`)).toEqual(['no-restricted-imports']);
});

test('a component is held to its layer too', async () => {
  const component = `<script lang="ts">import 'node:fs';</script>`;
  expect(await rulesBrokenBy('src-renderer/A.svelte', component)).toEqual(['no-restricted-imports']);
});

test('the core may not reach for the DOM or the process', async () => {
  expect(await rulesBrokenBy('shared/a.ts', 'export default [document, process];')).toEqual([
    'no-restricted-globals',
    'no-restricted-globals',
  ]);
});

test.each(['src-main/a.ts', 'src-renderer/a.ts'])('%s may import the core', async (file) => {
  expect(await rulesBrokenBy(file, `import '#base/user-error.ts';`)).toEqual([]);
});

test('every folder of the core is a wing, and uses only wings below it', () => {
  const wings = Object.keys(WINGS);
  expect(readdirSync(repoPath('shared')).sort()).toEqual([...wings, 'index.ts', 'tsconfig.json'].sort());
  for (const [wing, mayUse] of Object.entries(WINGS))
    for (const used of mayUse) expect(wings.indexOf(used)).toBeGreaterThan(wings.indexOf(wing));
});
