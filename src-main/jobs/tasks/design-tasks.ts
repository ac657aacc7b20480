import type { JobControl } from '../../../shared/jobs/job-control.ts';
import type { Specification } from '../../../shared/synthesis/specification.ts';
import { synthesise, type Synthesis } from '../../../shared/synthesis/synthesise.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const designTasks = {
  /** With `fullWave`, the test boards are solved by full-wave. */
  synthesise: (
    { specification, fullWave }: { specification: Specification; fullWave?: SolverOptions },
    control: JobControl,
  ): Promise<Synthesis> => synthesise(specification, { ...control, fullWave: fullWave && createSolver(fullWave) }),
};
