import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { repoPath } from '../support/paths.ts';

const read = (name: string) => readFileSync(repoPath(name), 'utf8');

test('the lock file names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});

test('every package is pinned to the version that is locked', () => {
  const { dependencies, devDependencies } = JSON.parse(read('package.json'));
  const { packages } = JSON.parse(read('package-lock.json'));
  for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies }))
    expect(packages[`node_modules/${name}`].version, name).toBe(version);
});
