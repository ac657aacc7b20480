import type { JobControl } from '#base/jobs/job-control.ts';
import type { Specification } from '#design/synthesis/filter-specification.ts';
import { synthesise, type Synthesis } from '#design/synthesis/synthesise.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const designTasks = {
  /** With `fullWave`, the test boards are solved by full-wave. */
  synthesise: (
    { specification, fullWave }: { specification: Specification; fullWave?: SolverOptions },
    control: JobControl,
  ): Promise<Synthesis> => synthesise(specification, { ...control, fullWave: fullWave && createSolver(fullWave) }),
};
