import { layoutOf, type Board } from '#board/filtenna/board.ts';
import type { Grid } from '#rf/frequency.ts';
import type { FullWaveRequest, FullWaveResult, MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { knownResult, type SolverOptions } from './create-solver.ts';

export interface BoardRun {
  readonly board: Board;
  readonly grid: Grid;
  readonly quality?: MeshQuality;
  /** Default: true. */
  readonly fields?: boolean;
}

export const requestOf = ({ board, grid, quality, fields = true }: BoardRun): FullWaveRequest => ({
  layout: layoutOf(board),
  grid,
  quality,
  fields,
});

/** A board's shipped or cached result, without solving. */
export const knownRun = async ({ cacheFolder }: SolverOptions, run: BoardRun): Promise<FullWaveResult | null> =>
  cacheFolder === undefined ? null : knownResult(cacheFolder, requestOf(run));
