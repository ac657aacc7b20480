import { statedBandOf, type Board } from '#board/filtenna/board.ts';
import { DEFAULT_GRID, type Grid } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';

/** A span of more than an octave can hold several narrow resonances. */
const WIDE_POINTS = 2001;

/** The frequencies that put a simulation under the whole of a sweep; null if the sweep misses the board's band. */
export function gridUnder(sweep: Network, board: Board): Grid | null {
  const [{ startHz: firstHz, stopHz }, band] = [spanOf(sweep), statedBandOf(board)];
  const startHz = firstHz > 0 ? firstHz : sweep.hz[1];
  if (!(startHz < stopHz) || (band && (band.stopHz <= startHz || band.startHz >= stopHz))) return null;
  return { startHz, stopHz, points: stopHz > 2 * startHz ? WIDE_POINTS : DEFAULT_GRID.points };
}
