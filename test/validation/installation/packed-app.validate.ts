import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { expectMainJobToWork, run } from '../../support/installed.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';

// How Electron's binary marks its fuses: a sentinel, the version, the count, then one character for each.
const FUSES = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

const output = scratchFolder();
const packed = (...parts: string[]) => join(output, 'linux-unpacked', ...parts);

// Packs offline, around a stand-in for Electron.
beforeAll(async () => {
  const standIn = scratchFolder();
  mkdirSync(join(standIn, 'resources'));
  writeFileSync(join(standIn, 'electron'), `${FUSES}11111111`, { mode: 0o755 });
  const settings = [`-c.electronDist=${standIn}`, `-c.directories.output=${output}`];
  await run(repoPath(), ['npm', 'run', 'package', '--', '--linux', '--dir', '--x64', ...settings]);
});

test('the app holds what it runs on, and no source or tools', () => {
  const files = readdirSync(packed('resources', 'app'), { recursive: true }) as string[];
  const { main } = JSON.parse(readFileSync(packed('resources', 'app', 'package.json'), 'utf8'));
  const needed = [
    'main/job-worker.js',
    'main/helper-worker.js',
    'preload/preload.cjs',
    'renderer/index.html',
    'kernel.wasm',
  ];
  expect(files).toEqual(expect.arrayContaining([main, 'assets/icon.png', ...needed.map((file) => `dist/${file}`)]));
  expect(files.filter((file) => /bindings-cpp.*linux-x64.*\.node$/.test(file))).not.toEqual([]);
  expect(files.filter((file) => /^(shared|src-|test|config|node_modules\/(vite|electron|zod)\b)/.test(file))).toEqual(
    [],
  );
});

test('it keeps its name and its desktop entry, though its folder has no space', () => {
  const { productName, desktopName } = JSON.parse(readFileSync(packed('resources', 'app', 'package.json'), 'utf8'));
  expect([productName, desktopName]).toEqual(['Filtenna Bench', 'filtenna-bench.desktop']);
});

test('the binary cannot be used as Node or opened to a debugger', () => {
  expect(readFileSync(packed('filtenna-bench'), 'latin1')).toBe(`${FUSES}01001110`);
});

test('its backend does the main job from the packed files', async () => {
  await expectMainJobToWork([process.execPath, packed('resources', 'app', 'dist', 'main', 'cli.js')]);
});
