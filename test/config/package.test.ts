import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isSupportedNode } from '../../config/node-version.js';
import { repoPath } from '../support/paths.ts';

const read = (name: string) => readFileSync(repoPath(name), 'utf8');

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});

test("the Node versions that are let through are those of the bundler's native packages", () => {
  const { packages } = JSON.parse(read('package-lock.json'));
  expect(packages['node_modules/rolldown'].engines.node.replaceAll('.0', '')).toBe(
    JSON.parse(read('package.json')).engines.node,
  );
  const versions = ['18.20.0', '20.18.3', '20.19.0', '21.7.3', '22.11.0', '22.12.0', '24.0.0'];
  expect(versions.filter(isSupportedNode)).toEqual(['20.19.0', '22.12.0', '24.0.0']);
});

test('every package is pinned to the version that is locked', () => {
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  const { packages } = JSON.parse(read('package-lock.json'));
  for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies }))
    expect(packages[`node_modules/${name}`].version, name).toBe(version);
});
