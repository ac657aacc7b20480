import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { repoPath } from '../support/paths.ts';

const { imports } = JSON.parse(readFileSync(repoPath('package.json'), 'utf8'));

const resolved = (file: string, path: string) =>
  path.startsWith('#')
    ? join(path.replace(/^#\w+\//, (wing) => imports[`${wing}*`].slice(0, -1)))
    : join(dirname(file), path);

/** Our own imports and re-exports that exist at run time. */
const importsIn = (source: string) =>
  [...source.matchAll(/^\s*(?:import|export)\s+(?!type\s)(?:[\w\s,*${}]+from\s+)?'([.#][^']+)'/gm)].map(
    (match) => match[1],
  );

function cyclesIn(sources: Map<string, string>) {
  const cycles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, trail: string[]) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const path of importsIn(sources.get(file) ?? '')) visit(resolved(file, path), [...trail, file]);
      done.add(file);
    }
  }
  for (const file of sources.keys()) visit(file, []);
  return cycles;
}

test('a cycle is found, but not one of types alone', () => {
  const sources = new Map([
    ['a.ts', `import {\n  b,\n  type B,\n} from './b.ts';`],
    ['b.ts', `export * from './a.ts';\nimport './c.ts';`],
    ['c.ts', `import type { B } from './b.ts';`],
  ]);
  expect(cyclesIn(sources)).toEqual(['a.ts > b.ts > a.ts']);
});

test('the source has no import cycle', () => {
  const files = ['shared', 'src-main', 'src-renderer']
    .flatMap((layer) => readdirSync(repoPath(layer), { recursive: true }).map((name) => join(layer, String(name))))
    .filter((file) => /\.(ts|svelte)$/.test(file));
  expect(files.length).toBeGreaterThan(100);
  expect(cyclesIn(new Map(files.map((file) => [file, readFileSync(repoPath(file), 'utf8')])))).toEqual([]);
});

test('a cycle through subpath imports is found', () => {
  const [a, b] = [join('shared', 'rf', 'a.ts'), join('shared', 'base', 'b.ts')];
  const sources = new Map([
    [a, `import '#base/b.ts';`],
    [b, `import '#rf/a.ts';`],
  ]);
  expect(cyclesIn(sources)).toEqual([`${a} > ${b} > ${a}`]);
});
