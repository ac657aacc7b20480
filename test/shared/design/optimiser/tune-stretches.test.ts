import { expect, test } from 'vitest';
import { pcbOf } from '#board/filtenna/board.ts';
import { withStretch } from '#board/filtenna/mark-stretch.ts';
import { tuneStretches } from '#design/optimiser/tune-stretches.ts';
import { invertedF } from '#test/support/inverted-f.ts';
import { armHz, toyAntenna, toyFiltenna, toySolver } from '#test/support/toy-solvers.ts';

const board = withStretch(invertedF(), 'arm', { x: 30, y: 56 });
const tune = (specification, from = board) =>
  tuneStretches(from, { forYield: false, ...specification }, toySolver(toyAntenna).solve);
const around = (hz, halfHz = 3e7) => ({ startHz: hz - halfHz, stopHz: hz + halfHz });

test.each([1.9e9, 2.21e9, 2.44e9, 2.8e9])('the dip lands on %s Hz in a few runs', async (hz) => {
  const { best, met, history } = await tune({ band: around(hz) });
  expect(met).toBe(true);
  expect(Math.abs(armHz(pcbOf(best.board)) / hz - 1)).toBeLessThan(0.001);
  expect(best.board.pcb.band).toEqual(around(hz));
  expect(history.length).toBeLessThanOrEqual(5);
});

test('a stretch that does nothing stays where it is', async () => {
  const { best } = await tune({ band: around(2.44e9) }, withStretch(board, 'foot', { x: 4.7, y: 44.5 }));
  expect(best.changes.map(({ name }) => name)).toEqual(['arm']);
});

test.each([
  [{ band: around(2.44e9, 1.5e8) }, 'too narrow for this band'],
  [{ band: around(2.44e9), bounds: { arm: [-1, 1] } }, '“arm” can go no further'],
])('a miss says why: %j', async (specification, why) => {
  expect(await tune(specification)).toMatchObject({ met: false, summary: expect.stringContaining(why) });
});

test('a board without a stretch is told how to get one', async () => {
  await expect(tune({}, invertedF())).rejects.toMatchObject({ code: 'optimiser.no-stretch' });
});

test('a board that meets its band is given its yield, and warned of a poor one', async () => {
  const tuned = await tune({ band: around(2.44e9, 6e7), forYield: true });
  expect(tuned).toMatchObject({ met: true, warnings: [expect.stringContaining('made to tolerance')] });
  expect(tuned.yield!.passShare).toBeGreaterThan(0.1);
});

test('a passband of two dips is centred for yield, though one dip is the better match', async () => {
  const offAim = async (forYield) => {
    const { best } = await tuneStretches(board, { band: around(2.3e9, 4e7), forYield }, toySolver(toyFiltenna).solve);
    return Math.abs(best.centreHz! / 2.3e9 - 1);
  };
  expect(await offAim(true)).toBeLessThan(0.005);
  expect(await offAim(false)).toBeGreaterThan(0.015);
});
