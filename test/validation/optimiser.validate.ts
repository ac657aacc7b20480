import { expect, test } from 'vitest';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import { formatReturnLoss } from '#design/optimiser/outcome.ts';
import { createSolver } from '#main/solver/create-solver.ts';

test('model 1 reaches 15 dB within 20 full-wave runs', async () => {
  const { best, history } = await optimise(
    PRINTED_DESIGNS['model-1'],
    { returnLossDb: 15 },
    designSolver(createSolver()),
  );
  console.log(`model-1: ${history.map(formatReturnLoss).join(', ')}`);
  expect(best.returnLossDb).toBeGreaterThanOrEqual(15);
  expect(history.length).toBeLessThanOrEqual(20);
  expect(boardViolations(best.design)).toEqual([]);
});
