import type { Handlers } from '#api/endpoint.ts';
import type { simulationApi } from '#api/simulation-api.ts';
import { knownRun, requestOf } from '../solver/board-runs.ts';
import { createSolver } from '../solver/create-solver.ts';
import type { BackendContext } from './context.ts';

export function simulationHandlers({ solver }: BackendContext): Handlers<typeof simulationApi> {
  const solve = createSolver(solver);
  return {
    'simulation.known': (run) => knownRun(solver, run),
    'simulation.fullwave': (run, control) => solve(requestOf(run), control),
  };
}
