import { bandOf, defaultGridOf, layoutOf, pcbOf, withParameters, type Board } from '#board/filtenna/board.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';
import { centreHz, type Grid } from '#rf/frequency.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import { CAUSES, processOf, type Process } from './process.ts';

const POINTS = 1601;

/** Wide enough that the model can slide by 8 % and still cover the response. */
export function gridAround(hz: number, halfWidth = 0.2): Grid {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return { startHz: rounded(hz * (1 - halfWidth)), stopHz: rounded(hz * (1 + halfWidth)), points: POINTS };
}

export function sensitivityGrid(board: Board): Grid {
  const middleHz = centreHz(bandOf(board));
  return gridAround(middleHz, Math.max(0.2, defaultGridOf(board).stopHz / middleHz - 0.92));
}

/** Where each cause is moved to for its own run: about as far as a bad board would be. */
export function perturbedProcess(board: Board): Process {
  const { permittivity, height, lossTangent, overEtch } = processOf(board);
  return {
    permittivity: 1.03 * permittivity,
    height: 1.05 * height,
    lossTangent: Math.min(1, lossTangent + Math.max(0.0015, lossTangent / 4)),
    overEtch: overEtch + Math.min(0.04, finestFeatures(pcbOf(board)).lineMm / 8),
  };
}

/** The board as it would be with this process, on its own mesh so that the change is free of meshing noise. */
export const requestAt = (board: Board, process: Partial<Process>, grid: Grid): FullWaveRequest => ({
  layout: layoutOf(withParameters(board, process)),
  grid,
  meshLike: layoutOf(board),
});

/** The board as designed, then one run for each of `CAUSES`. */
export function sensitivityRequests(board: Board, grid: Grid = sensitivityGrid(board)): FullWaveRequest[] {
  const moved = perturbedProcess(board);
  return [
    { layout: layoutOf(board), grid },
    ...CAUSES.map((cause) => requestAt(board, { [cause]: moved[cause] }, grid)),
  ];
}
