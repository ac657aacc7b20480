import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { createBackend } from '#main/backend/backend.ts';
import { foldersUnder } from '#main/storage/folders.ts';
import { scratchFolder } from '../../support/paths.ts';

const board = { ...PRINTED_DESIGNS['model-1'], name: 'Rev B / "µ"' };
const start = (home = scratchFolder()) => ({ home, call: createBackend(foldersUnder(home)).call });

test('a design is saved, replaced, duplicated and deleted, and outlives the backend', async () => {
  const { home, call } = start();
  expect(await call('designs.list', undefined)).toEqual({ designs: [], warnings: [] });
  const { id } = await call('designs.save', { board });
  const changed = withParameters(board, { d: 0.2 });
  await call('designs.save', { board: changed, id });
  const copy = await call('designs.duplicate', { id });
  expect((await start(home).call('designs.open', { id })).board).toEqual(changed);
  await call('designs.delete', { id });
  expect((await call('designs.list', undefined)).designs).toEqual([copy]);
  expect(copy.board).toEqual({ ...changed, name: `${board.name} copy` });
});

test('a new design never replaces another, nor takes the name of a built-in one', async () => {
  const { call } = start();
  const saved = await Promise.all([1, 2, 3].map(() => call('designs.save', { board: PRINTED_DESIGNS.patch })));
  expect(saved.map((design) => design.board.name)).toEqual(['patch 2', 'patch 3', 'patch 4']);
  expect((await call('designs.list', undefined)).designs).toHaveLength(3);
});

test('a damaged file is reported and the rest are listed', async () => {
  const { home, call } = start();
  await call('designs.save', { board });
  writeFileSync(join(home, 'designs', 'torn.design.json'), '{"topology');
  const { designs, warnings } = await call('designs.list', undefined);
  expect(designs).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/torn.design.json is not valid JSON/)]);
});

test.each(['../settings', 'a/b', 'a\\b', '.', ''])('the id "%s" is refused', async (id) => {
  await expect(start().call('designs.save', { board, id })).rejects.toMatchObject({ code: 'input.invalid' });
});
