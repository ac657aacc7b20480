import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filtenna } from '../../support/cli.ts';
import { referencePath, scratchFolder } from '../../support/paths.ts';

test('add, list, show, export, import and verify', async () => {
  const folder = scratchFolder();
  const [first, second, zip, sweep] = ['first', 'second', 'all.zip', 'one.s1p'].map((name) => join(folder, name));
  const run = (archive: string, ...args: string[]) => filtenna('archive', ...args, '--archive', archive, '--json');
  const json = async (archive: string, ...args: string[]) => JSON.parse((await run(archive, ...args)).stdout);

  const { id } = await json(
    first,
    'add',
    referencePath('model-1.s1p'),
    '--label',
    'Board 3',
    '--tag',
    'a,b',
    '--design',
    'model-1',
  );
  const [listed, shown] = await Promise.all([
    json(first, 'list', 'board'),
    json(first, 'show', id.slice(-8)),
    run(first, 'export', '-o', zip),
    run(first, 'export', id, '-o', sweep),
  ]);
  expect(listed).toMatchObject([{ id, label: 'Board 3', tags: ['a', 'b'], points: 501 }]);
  expect(shown).toMatchObject({ id, design: 'model-1', files: expect.arrayContaining(['sweep.s1p', 'design.json']) });
  expect(shown.simulated.origin.kind).toBe('fullwave');
  // The file is the stored one, but for being named after its board.
  const unnamed = (path: string) => readFileSync(path, 'utf8').replace(/^! (Label|Design): .*\n/gm, '');
  expect(unnamed(sweep)).toEqual(unnamed(join(shown.folder, 'sweep.s1p')));
  expect(readFileSync(sweep, 'utf8')).toMatch(/^! Label: Board 3, 20/m);
  expect((await json(second, 'import', zip)).added).toEqual([id]);

  appendFileSync(join(shown.folder, 'sweep.s1p'), '\n');
  const [sound, damaged, mistyped] = await Promise.all(
    [second, first, `${first}x`].map((archive) => run(archive, 'verify')),
  );
  expect([sound.status, damaged.status, mistyped.status]).toEqual([0, 1, 2]);
  expect(JSON.parse(damaged.stdout)).toMatchObject({ ok: false, damaged: [{ id }] });
});

test('a swept design that has no full-wave result is kept with its circuit model', async () => {
  const archive = scratchFolder();
  const design = ['--design', 'model-1', '--set', 'permittivity=3.123'];
  const { stdout } = await filtenna(
    'sweep',
    '--port',
    'virtual',
    '--points',
    '51',
    ...design,
    '--archive',
    archive,
    '--json',
  );
  const record = JSON.parse(readFileSync(join(archive, 'entries', JSON.parse(stdout).id, 'entry.json'), 'utf8'));
  expect(record.simulated).toMatchObject({ file: 'simulated.s1p', origin: { kind: 'circuit' } });
});
