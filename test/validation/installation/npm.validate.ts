import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectMainJobToWork, run } from '../../support/installed.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';

const INSTALL = ['npm', 'install', '--prefer-offline'];

/** Windows gets a script for the shell in place of a link. */
const commandIn = (prefix: string) =>
  process.platform === 'win32'
    ? [process.execPath, join(prefix, 'node_modules', 'filtenna-bench', 'dist', 'main', 'cli.js')]
    : [join(prefix, 'bin', 'filtenna')];

describe('from an npm pack tarball', () => {
  const folder = scratchFolder();
  let tarball: string;
  beforeAll(async () => {
    await run(repoPath(), ['npm', 'pack', '--pack-destination', folder]);
    tarball = join(folder, readdirSync(folder)[0]);
  });

  test('a global install does the main job', async () => {
    const prefix = scratchFolder();
    await run(prefix, [...INSTALL, '--global', '--prefix', prefix, tarball]);
    await expectMainJobToWork(commandIn(prefix));
  });

  test('a strict TypeScript program compiles against the library, and runs', async () => {
    const project = scratchFolder();
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    await run(project, [...INSTALL, tarball]);
    copyFileSync(repoPath('test', 'fixtures', 'library-user.ts'), join(project, 'user.ts'));
    const tsc = [process.execPath, repoPath('node_modules', 'typescript', 'bin', 'tsc')];
    const compiledOnly = ['library-own-solver.ts', 'library-rectangles.ts', 'library-artwork.ts'];
    for (const name of compiledOnly) copyFileSync(repoPath('test', 'fixtures', name), join(project, name));
    await run(project, [...tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'user.ts', ...compiledOnly]);
    const { circuitHz, fullWaveHz } = JSON.parse(await run(project, [process.execPath, 'user.js']));
    // openEMS puts this patch at 2443 MHz.
    expect(Math.abs(circuitHz / 2443e6 - 1)).toBeLessThan(0.03);
    expect(Math.abs(fullWaveHz / 2443e6 - 1)).toBeLessThan(0.005);
  });
});

test('a global install from a git URL builds the last commit, and does the main job', async () => {
  const prefix = scratchFolder();
  await run(prefix, [
    ...INSTALL,
    '--global',
    '--install-links',
    '--prefix',
    prefix,
    `git+${pathToFileURL(repoPath())}`,
  ]);
  await expectMainJobToWork(commandIn(prefix));
});
