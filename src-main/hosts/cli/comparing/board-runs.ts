import { layoutOf, type Board } from '../../../../shared/design/board.ts';
import type { DiagnosisRequest } from '../../../../shared/diagnosis/diagnose.ts';
import type { Diagnosis } from '../../../../shared/diagnosis/diagnosis.ts';
import type { FullWaveResult } from '../../../../shared/fullwave/fullwave.ts';
import type { Grid } from '../../../../shared/rf/frequency.ts';
import type { YieldEstimate } from '../../../../shared/yield/yield.ts';
import { runJob } from '../../../jobs/run-job.ts';
import { createSolver, type SolverOptions } from '../../../solver/create-solver.ts';
import { defaultFolders } from '../../../storage/folders.ts';
import { withProgress } from '../output.ts';

const solverOptions = (threads?: number): SolverOptions => ({ cacheFolder: defaultFolders().cache, threads });

export const solveBoard = (board: Board, grid: Grid, threads?: number): Promise<FullWaveResult> =>
  withProgress((control) => createSolver(solverOptions(threads))({ layout: layoutOf(board), grid }, control));

/** The yield comes with every diagnosis that needed the solver, since it reuses the same runs. */
export async function diagnoseBoard(
  request: DiagnosisRequest,
  { threads, seed }: { readonly threads?: number; readonly seed?: number },
): Promise<{ diagnosis: Diagnosis; yieldEstimate?: YieldEstimate }> {
  const solver = solverOptions(threads);
  const diagnosis = await withProgress((control) => runJob('diagnose', { request, solver }, control));
  if (diagnosis.fullWaveRuns === 0) return { diagnosis };
  const yieldEstimate = await withProgress((control) =>
    runJob('estimateYield', { request: { ...request, seed }, solver }, control),
  );
  return { diagnosis, yieldEstimate };
}
