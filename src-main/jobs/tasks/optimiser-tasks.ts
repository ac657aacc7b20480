import { align } from '#simulation/alignment/align.ts';
import type { Alignment, Run } from '#simulation/alignment/alignment.ts';
import type { OptimiserOrder } from '#api/optimiser-api.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import type { Optimised, OptimiserProgress } from '#design/optimiser/outcome.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const optimiserTasks = {
  align: ({ design, network }: Run): Alignment => align(design, network),
  optimise: (
    { design, specification, solver }: OptimiserOrder & { readonly solver: SolverOptions },
    control: JobControl<OptimiserProgress>,
  ): Promise<Optimised> => optimise(design, specification, designSolver(createSolver(solver)), control),
};
