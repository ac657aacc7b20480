import { widthHz } from '#analysis/compare/curve-figures.ts';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { solveYield } from '#analysis/yield/yield.ts';
import { bandOf, defaultGridOf, layoutOf, type Board } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { analysisBand } from '#simulation/fullwave/analysis-band.ts';
import type { FullWaveResult, FullWaveSolver, MeshQuality } from '#simulation/fullwave/fullwave.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Grid } from '#rf/frequency.ts';

export interface DesignSolver {
  readonly run: (
    design: Design,
    quality: MeshQuality,
    control: JobControl,
  ) => Promise<Pick<FullWaveResult, 'network' | 'fields'>>;
  readonly passShare: (
    design: Design,
    limitDb: number,
    quality: MeshQuality,
    control: JobControl,
  ) => Promise<number | null>;
}

/** The board as designed, and one run for each tolerance. */
export const YIELD_RUNS = 5;

const [LEAST_POINTS_IN_BAND, MOST_FINER] = [40, 10];

/** All that the design's usual run covers, through its usual points, so that simulating it gives the same figure again. */
function wholeRunGrid(design: Design): Grid {
  const usual = defaultGridOf(design);
  const span = analysisBand(usual);
  const stepHz = widthHz(usual) / (usual.points - 1);
  const finer = Math.ceil((LEAST_POINTS_IN_BAND * stepHz) / widthHz(design.band));
  return { ...span, points: 1 + Math.min(finer, MOST_FINER) * Math.round(widthHz(span) / stepHz) };
}

/** The share of boards made to tolerance that hold this return loss over the board's band. */
export async function passShareOf(
  solver: FullWaveSolver,
  board: Board,
  limitDb: number,
  quality: MeshQuality,
  control: JobControl,
): Promise<number | null> {
  const atQuality: FullWaveSolver = (request, runControl) => solver({ ...request, quality }, runControl);
  return (await solveYield({ board, mask: returnLossMask(bandOf(board), limitDb) }, atQuality, control)).passShare;
}

export const designSolver = (solver: FullWaveSolver): DesignSolver => ({
  run: (design, quality, control) =>
    solver(
      {
        layout: layoutOf(design),
        grid: wholeRunGrid(design),
        quality,
        fields: design.topology !== 'filter',
      },
      control,
    ),
  passShare: (...asked) => passShareOf(solver, ...asked),
});
