import type { FullWaveSolver } from '../../shared/fullwave/fullwave.ts';
import { UserError } from '../../shared/user-error.ts';

export interface SolverOptions {
  /** Without one, nothing is read from or written to a cache, and shipped results are not used. */
  readonly cacheFolder?: string;
  readonly threads?: number;
}

/** It solves on worker threads of its own, and may be called from the main thread or from a job. */
export function createSolver(options: SolverOptions = {}): FullWaveSolver {
  void options;
  return () => Promise.reject(new UserError('fullwave.absent', 'The full-wave solver is not built yet.'));
}
