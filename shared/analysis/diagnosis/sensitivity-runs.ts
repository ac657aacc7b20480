import { bandOf, defaultGridOf, solvedFormOf, type Board } from '#board/filtenna/board.ts';
import type { FullWaveRequest, FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl, type Progress } from '#base/jobs/job-control.ts';
import { centreHz, type Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { unknownsOf, type Unknown } from './unknowns.ts';

export const SENSITIVITY_POINTS = 1601;

/** Wide enough that the model can slide by 8 % and still cover the response. */
export function gridAround(hz: number, halfWidth = 0.2): Grid {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return { startHz: rounded(hz * (1 - halfWidth)), stopHz: rounded(hz * (1 + halfWidth)), points: SENSITIVITY_POINTS };
}

export function sensitivityGrid(board: Board): Grid {
  const middleHz = centreHz(bandOf(board));
  return gridAround(middleHz, Math.max(0.2, defaultGridOf(board).stopHz / middleHz - 0.92));
}

export const requestFor = (board: Board, grid: Grid): FullWaveRequest => ({ layout: solvedFormOf(board), grid });

/** A changed board on the first one's mesh, so that the change is free of meshing noise. */
export const requestNear = (board: Board, changed: Board, grid: Grid): FullWaveRequest => ({
  ...requestFor(changed, grid),
  meshLike: solvedFormOf(board),
});

/** The board as designed, then one run for each unknown. */
export const sensitivityRequests = (
  board: Board,
  grid: Grid = sensitivityGrid(board),
  unknowns: readonly Unknown[] = unknownsOf(board),
): FullWaveRequest[] => [
  requestFor(board, grid),
  ...unknowns.map(({ apply, perturbed }) => requestNear(board, apply(board, perturbed), grid)),
];

/** One after another. Progress covers these runs alone. */
export async function solveEach(
  requests: readonly FullWaveRequest[],
  solve: FullWaveSolver,
  { signal, onUpdate }: JobControl = {},
  doing = (run: number): string => `Full-wave run ${run} of ${requests.length}`,
): Promise<Network[]> {
  const networks: Network[] = [];
  for (const [run, request] of requests.entries()) {
    throwIfCancelled(signal);
    const report = ({ fraction, secondsLeft }: Omit<Progress, 'message'>): void =>
      onUpdate?.({
        fraction: (run + fraction) / requests.length,
        message: doing(run + 1),
        ...(run === requests.length - 1 && { secondsLeft }),
      });
    report({ fraction: 0 });
    networks.push((await solve(request, { signal, onUpdate: report })).network);
  }
  return networks;
}
