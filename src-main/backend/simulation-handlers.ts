import type { Handlers } from '#api/endpoint.ts';
import type { simulationApi } from '#api/simulation-api.ts';
import { runJob } from '../jobs/run-job.ts';
import { knownRun, requestOf, solveRun } from '../solver/board-runs.ts';
import { threadCount } from '../solver/create-solver.ts';
import type { BackendContext } from './context.ts';

export function simulationHandlers({ solver }: BackendContext): Handlers<typeof simulationApi> {
  return {
    'simulation.known': (run) => knownRun(solver, run),
    'simulation.fullwave': (run, control) => solveRun(solver, run, control),
    'simulation.plan': (run, { signal }) =>
      runJob('fullwave.plan', { request: requestOf(run), threads: threadCount(solver.threads) }, { signal }),
  };
}
