import { expect, test } from 'vitest';
import { withParameters } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { formatReturnLoss } from '#design/optimiser/outcome.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { TUNING_RECIPES } from '#main/asset-scripts/tuning-recipes.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { defaultFolders } from '#main/storage/folders.ts';

const fullWave = designSolver(createSolver({ cacheFolder: defaultFolders().cache }));

test.each(TUNING_RECIPES)('$name holds its return loss on the fine mesh', async ({ name, specification }) => {
  const design = builtInDesign(name)!;
  const fine = worstReturnLossDb(await fullWave(design, 'fine', {}), design.band)!;
  const thick = withParameters(design, { copperThickness: 0.035 });
  const withCopper = worstReturnLossDb(await fullWave(thick, 'normal', {}), design.band)!;
  console.log(
    `${name}: fine mesh ${formatReturnLoss(fine)}; normal mesh with 35 um copper ${formatReturnLoss(withCopper)}`,
  );
  expect(fine).toBeGreaterThanOrEqual(specification.returnLossDb);
});
