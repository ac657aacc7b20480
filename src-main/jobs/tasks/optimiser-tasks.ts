import { align } from '../../../shared/alignment/align.ts';
import type { Alignment, Run } from '../../../shared/alignment/alignment.ts';
import type { OptimiserOrder } from '../../../shared/api/optimiser-api.ts';
import type { JobControl } from '../../../shared/jobs/job-control.ts';
import { designSolver } from '../../../shared/optimiser/design-solver.ts';
import { optimise } from '../../../shared/optimiser/optimise.ts';
import type { Optimised, OptimiserProgress } from '../../../shared/optimiser/outcome.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const optimiserTasks = {
  align: ({ design, network }: Run): Alignment => align(design, network),
  optimise: (
    { design, specification, solver }: OptimiserOrder & { readonly solver: SolverOptions },
    control: JobControl<OptimiserProgress>,
  ): Promise<Optimised> => optimise(design, specification, designSolver(createSolver(solver)), control),
};
