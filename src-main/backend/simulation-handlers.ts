import type { Handlers } from '../../shared/api/endpoint.ts';
import type { simulationApi } from '../../shared/api/simulation-api.ts';
import { layoutOf } from '../../shared/design/board.ts';
import { createSolver, knownResult } from '../solver/create-solver.ts';
import type { BackendContext } from './context.ts';

export function simulationHandlers({ folders }: BackendContext): Handlers<typeof simulationApi> {
  const solve = createSolver({ cacheFolder: folders.cache });
  return {
    'simulation.known': ({ board, grid, quality }) =>
      knownResult(folders.cache, { layout: layoutOf(board), grid, quality, fields: true }),
    'simulation.fullwave': ({ board, grid, quality }, control) =>
      solve({ layout: layoutOf(board), grid, quality, fields: true }, control),
  };
}
