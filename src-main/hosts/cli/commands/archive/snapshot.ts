import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { defaultGridOf, isDesign, type Board } from '#board/filtenna/board.ts';
import { simulationGrid } from '#analysis/diagnosis/fit-window.ts';
import { sensitivityGrid } from '#analysis/diagnosis/sensitivity-runs.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { callBackend } from '../../call-backend.ts';
import { printWarnings } from '../../output.ts';

/** The curve to archive with a board, without a solve: a full-wave result that is at hand, or else the circuit model. */
export async function simulatedSnapshot(board: Board, measured?: Network): Promise<Network | undefined> {
  const compared = measured ? simulationGrid(board, measured) : sensitivityGrid(board);
  // The spans over which `compare` and `simulate` leave their runs in the cache.
  for (const grid of [compared, defaultGridOf(board)]) {
    const known = await callBackend('simulation.known', { board, grid, fields: false });
    if (known) return known.network;
  }
  if (isDesign(board)) return simulateCircuit(board, gridFrequencies(compared));
  printWarnings([
    `No simulated curve is kept, since the layout "${board.name}" has not been solved. Run "filtenna compare" on it first to keep one.`,
  ]);
  return undefined;
}
