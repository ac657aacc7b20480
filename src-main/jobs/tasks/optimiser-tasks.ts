import { align } from '#simulation/alignment/align.ts';
import type { Alignment, Run } from '#simulation/alignment/alignment.ts';
import type { OptimiserOrder, StretchOrder } from '#api/optimiser-api.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { designSolver } from '#design/optimiser/design-solver.ts';
import { optimise } from '#design/optimiser/optimise.ts';
import type { Optimised, OptimiserProgress } from '#design/optimiser/outcome.ts';
import { tuneStretches, type StretchProgress, type TunedStretches } from '#design/optimiser/tune-stretches.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

export const optimiserTasks = {
  tuneStretches: (
    { board, specification, solver }: StretchOrder & { readonly solver: SolverOptions },
    control: JobControl<StretchProgress>,
  ): Promise<TunedStretches> => tuneStretches(board, specification, createSolver(solver), control),
  align: ({ design, network }: Run): Alignment => align(design, network),
  optimise: (
    { design, specification, solver }: OptimiserOrder & { readonly solver: SolverOptions },
    control: JobControl<OptimiserProgress>,
  ): Promise<Optimised> => optimise(design, specification, designSolver(createSolver(solver)), control),
};
