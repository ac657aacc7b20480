import { expect, test } from 'vitest';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { findMatch } from '#analysis/matching/find-match.ts';
import { fitMatch, matchTarget } from '#analysis/matching/matching-pads.ts';
import { pcbOf, type Board } from '#board/filtenna/board.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { PI_BOARD } from '#test/shared/analysis/matching/pi-board.ts';

const band = { startHz: 2.4e9, stopHz: 2.48e9 };
const grid = { startHz: 2e9, stopHz: 3e9, points: 101 };

async function matched(quality: 'draft' | 'normal') {
  const solved = async (board: Board) => (await createSolver({})({ layout: pcbOf(board), grid, quality })).network;
  const measured = await solved(PI_BOARD);
  const { pads, delayPs } = matchTarget(PI_BOARD, measured.origin.kind)!;
  const match = findMatch({
    measured,
    band,
    pads: pads.map(({ place }) => place),
    toPads: { delayPs, lossDbAt1GHz: 0 },
  });
  const fittedDb = worstReturnLossDb(await solved(fitMatch(PI_BOARD, match.parts)), band)!;
  const figures = [match.unmatched.returnLossDb, match.returnLossDb, fittedDb].map((db) => db.toFixed(1));
  console.log(
    `${quality}: worst return loss in dB, bare, predicted and solved: ${figures.join(', ')}.`,
    match.warnings,
  );
  return { match, fittedDb };
}

test('the parts found for an inverted-F match it in the full-wave solver too', async () => {
  const { match, fittedDb } = await matched('normal');
  expect(match.unmatched.returnLossDb).toBeLessThan(5);
  expect(fittedDb).toBeGreaterThan(10);
});

const onDraft = matched('draft');

test('so do those found on the draft mesh', async () => {
  expect((await onDraft).fittedDb).toBeGreaterThan(10);
});

test('and of those it warns', async () => {
  expect((await onDraft).match.warnings.join()).toMatch(/Pads and vias/);
});
