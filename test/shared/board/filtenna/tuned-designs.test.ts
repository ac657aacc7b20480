import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { layoutOf } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { TUNING_RECIPES } from '#main/asset-scripts/tuning-recipes.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

describe.each(TUNING_RECIPES)('$name', ({ name, specification: { returnLossDb } }) => {
  const design = builtInDesign(name)!;

  test('it has no line or gap under 0.15 mm', () => {
    expect(boardViolations(design, { minGapMm: 0.15, minLineMm: 0.15 })).toEqual([]);
  });

  test(`its shipped full-wave run holds ${returnLossDb} dB`, async () => {
    const network = await designSolver(createSolver({ cacheFolder: scratchFolder() }))(design, 'normal', {});
    expect(worstReturnLossDb(network, design.band)).toBeGreaterThanOrEqual(returnLossDb);
  }, 60_000);

  test(`openEMS gave ${returnLossDb} dB for this very layout`, () => {
    const simulated = readBoardFile(readFileSync(referencePath(`tuned/${name}.layout.json`), 'utf8'), name);
    expect(simulated).toEqual(layoutOf(design));
    const [network] = readSweepFile(readFileSync(referencePath(`tuned/${name}.s1p`)), `${name}.s1p`).traces;
    expect(worstReturnLossDb(network, design.band)).toBeGreaterThanOrEqual(returnLossDb);
  });
});

test('the compact design takes at least 30 % less board than model 1', () => {
  const area = (name: string) => {
    const [x0, y0, x1, y1] = layoutOf(builtInDesign(name)!).board;
    return (x1 - x0) * (y1 - y0);
  };
  expect(area('compact')).toBeLessThanOrEqual(0.7 * area('model-1'));
});
