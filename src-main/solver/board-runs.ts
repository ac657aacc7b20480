import { meshErrorOf } from '#analysis/compare/mesh-error.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { solvedFormOf, type Board } from '#board/filtenna/board.ts';
import type { Grid } from '#rf/frequency.ts';
import type { FullWaveProgress, FullWaveRequest, FullWaveResult, MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { createSolver, knownResult, type SolverOptions } from './create-solver.ts';

export interface BoardRun {
  readonly board: Board;
  readonly grid: Grid;
  readonly quality?: MeshQuality;
  /** Default: true. */
  readonly fields?: boolean;
  /** Also solve on a second mesh, and state the difference. */
  readonly checkMesh?: boolean;
}

export const requestOf = ({ board, grid, quality, fields = true }: BoardRun): FullWaveRequest => ({
  layout: solvedFormOf(board),
  grid,
  quality,
  fields,
});

/** A board's shipped or cached result, without solving. */
export const knownRun = async ({ cacheFolder }: SolverOptions, run: BoardRun): Promise<FullWaveResult | null> =>
  cacheFolder === undefined ? null : knownResult(cacheFolder, requestOf(run));

const TOO_LARGE = ['fullwave.mesh-too-large', 'fullwave.run-too-long'];

export async function solveRun(
  options: SolverOptions,
  run: BoardRun,
  control: JobControl<FullWaveProgress>,
): Promise<FullWaveResult> {
  const [solve, request] = [createSolver(options), requestOf(run)];
  const result = await solve(request, control);
  if (!run.checkMesh) return result;
  const second = (quality: MeshQuality): Promise<FullWaveResult> =>
    solve(
      { ...request, quality, fields: false },
      {
        ...control,
        onUpdate: (update) =>
          control.onUpdate?.({ ...update, message: `Second mesh. ${update.message}`, provisional: undefined }),
      },
    );
  const other = await second(result.quality === 'normal' ? 'fine' : 'normal').catch((error: unknown) => {
    if (result.quality === 'normal' && error instanceof UserError && TOO_LARGE.includes(error.code))
      return second('draft');
    throw error;
  });
  return { ...result, meshError: meshErrorOf(result, other) };
}
