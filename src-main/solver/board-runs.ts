import { meshErrorOf } from '#analysis/compare/mesh-error.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { solvedFormOf, type Board } from '#board/filtenna/board.ts';
import type { Grid } from '#rf/frequency.ts';
import {
  MESH_QUALITIES,
  type FullWaveProgress,
  type FullWaveRequest,
  type FullWaveResult,
  type MeshQuality,
} from '#simulation/fullwave/fullwave.ts';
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

/** The finest known result on the first of these grids that has one, with its fields if it has them. */
export async function bestKnownRun(
  options: SolverOptions,
  board: Board,
  grids: readonly Grid[],
): Promise<FullWaveResult | null> {
  for (const grid of grids) {
    for (const quality of MESH_QUALITIES.toReversed()) {
      const bare = await knownRun(options, { board, grid, quality, fields: false });
      if (bare) return (await knownRun(options, { board, grid, quality })) ?? bare;
    }
  }
  return null;
}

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
