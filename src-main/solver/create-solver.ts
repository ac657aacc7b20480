import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MAX_THREADS } from '#simulation/fullwave/engine/wavefront.ts';
import type { FullWaveRequest, FullWaveResult, FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { resultOf } from '#simulation/fullwave/solution.ts';
import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { jobRunner } from '../workers/job-runner.ts';
import { pruneSolutions, readSolution, shippedFolder, writeSolution } from './solution-store.ts';
import type { solverTasks } from './solver-tasks.ts';

export interface SolverOptions {
  /** Without one, nothing is read from or written to a cache, and shipped results are not used. */
  readonly cacheFolder?: string;
  readonly threads?: number;
}

const runJob = jobRunner<typeof solverTasks>();

const CACHED_RUNS = 1000;
const MOST_DEFAULT_THREADS = 8;

const runsFolder = (cacheFolder: string): string => join(cacheFolder, 'fullwave');

export function threadCount(wanted?: number): number {
  const threads =
    wanted ?? (Number(process.env.FILTENNA_THREADS) || Math.min(MOST_DEFAULT_THREADS, availableParallelism()));
  return Math.max(1, Math.min(MAX_THREADS, Math.floor(threads)));
}

/** A shipped or cached result, without solving. */
export async function knownResult(cacheFolder: string, request: FullWaveRequest): Promise<FullWaveResult | null> {
  const shipped = await readSolution(shippedFolder(), request);
  const solution = shipped ?? (await readSolution(runsFolder(cacheFolder), request));
  return solution && resultOf(solution, request, shipped ? 'stored' : 'cache');
}

/** It solves on worker threads of its own, and may be called from the main thread or from a job. */
export function createSolver({ cacheFolder, threads }: SolverOptions = {}): FullWaveSolver {
  return async (request, control = {}) => {
    throwIfCancelled(control.signal);
    const known = cacheFolder && (await knownResult(cacheFolder, request));
    if (known) return known;
    const solution = await runJob('fullwave.solve', { request, threads: threadCount(threads) }, control);
    if (cacheFolder) {
      // A cache that cannot be written must not cost the user the result.
      await writeSolution(runsFolder(cacheFolder), request, solution)
        .then(() => pruneSolutions(runsFolder(cacheFolder), CACHED_RUNS))
        .catch(() => {});
    }
    return resultOf(solution, request, 'solved');
  };
}
