import { simulateCircuit } from '../../../../../shared/circuit/simulate-circuit.ts';
import { defaultGridOf, isDesign, layoutOf, type Board } from '../../../../../shared/design/board.ts';
import { comparisonGrid } from '../../../../../shared/diagnosis/fit-window.ts';
import { sensitivityGrid } from '../../../../../shared/diagnosis/sensitivity-runs.ts';
import { gridFrequencies } from '../../../../../shared/rf/frequency.ts';
import type { Network } from '../../../../../shared/rf/network.ts';
import { knownResult } from '../../../../solver/create-solver.ts';
import { defaultFolders } from '../../../../storage/folders.ts';
import { printWarnings } from '../../output.ts';

/** The curve to archive with a board, without a solve: a full-wave result that is at hand, or else the circuit model. */
export async function simulatedSnapshot(board: Board, measured?: Network): Promise<Network | undefined> {
  const layout = layoutOf(board);
  const compared = measured ? comparisonGrid(board, measured) : sensitivityGrid(board);
  // The spans over which `compare` and `simulate` leave their runs in the cache.
  for (const grid of [compared, defaultGridOf(board)]) {
    const known = await knownResult(defaultFolders().cache, { layout, grid });
    if (known) return known.network;
  }
  if (isDesign(board)) return simulateCircuit(board, gridFrequencies(compared));
  printWarnings([
    `No simulated curve is kept, since the layout "${board.name}" has not been solved. Run "filtenna compare" on it first to keep one.`,
  ]);
  return undefined;
}
