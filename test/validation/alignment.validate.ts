import { describe, expect, test } from 'vitest';
import { align } from '#simulation/alignment/align.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { rmsDifference, weightedCentreHz } from '#analysis/compare/agreement.ts';
import { defaultGridOf, layoutOf, parameterNames, parameterValue, withParameters } from '#board/filtenna/board.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import type { Design } from '#board/filtenna/design.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { defaultFolders } from '#main/storage/folders.ts';

const solve = createSolver({ cacheFolder: defaultFolders().cache });
const fullWave = async (design: Design) =>
  (await solve({ layout: layoutOf(design), grid: defaultGridOf(design) })).network;

describe.each(['model-1', 'model-2', 'model-3', 'patch', 'filter'])('aligned to a run of %s', (name) => {
  const design = builtInDesign(name)!;
  const parameters = parameterNames(design).filter((parameter) =>
    ['patchY1', 'resX1', 'permittivity'].includes(parameter),
  );
  const factors = name === 'model-1' ? [0.99, 1.01] : [1.01];

  test.each(parameters.flatMap((parameter) => factors.map((factor) => [parameter, factor] as const)))(
    'the model predicts a new run with %s times %s',
    async (parameter, factor) => {
      const moved = withParameters(design, { [parameter]: factor * parameterValue(design, parameter) });
      const [anchor, run] = [await fullWave(design), await fullWave(moved)];
      const predicted = simulateAligned(align(design, anchor), moved, run.hz);
      const centrePercent = 100 * (weightedCentreHz(predicted) / weightedCentreHz(run) - 1);
      const rms = rmsDifference(predicted, run);
      console.log(
        `${name}, ${parameter} x ${factor}: centre ${centrePercent.toFixed(3)} %, rms ${rms.toFixed(4)} (the change itself: ${rmsDifference(anchor, run).toFixed(3)})`,
      );
      expect(Math.abs(centrePercent)).toBeLessThan(0.1);
      expect(rms).toBeLessThan(0.04);
    },
  );
});
