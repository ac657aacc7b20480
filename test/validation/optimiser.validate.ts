import { expect, test } from 'vitest';
import { boardViolations } from '../../shared/design/board-rules.ts';
import { PRINTED_DESIGNS } from '../../shared/design/printed-designs.ts';
import { designSolver } from '../../shared/optimiser/design-solver.ts';
import { optimise } from '../../shared/optimiser/optimise.ts';
import { formatReturnLoss } from '../../shared/optimiser/outcome.ts';
import { createSolver } from '../../src-main/solver/create-solver.ts';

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
