import { diagnose, type DiagnosisRequest } from '#analysis/diagnosis/diagnose.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { solveYield, type YieldEstimate, type YieldRequest } from '#analysis/yield/yield.ts';
import { createSolver, type SolverOptions } from '../../solver/create-solver.ts';

interface Order<Request> {
  readonly request: Request;
  readonly solver: SolverOptions;
}

export const comparisonTasks = {
  diagnose: ({ request, solver }: Order<DiagnosisRequest>, control: JobControl): Promise<Diagnosis> =>
    diagnose(request, createSolver(solver), control),
  estimateYield: ({ request, solver }: Order<YieldRequest>, control: JobControl): Promise<YieldEstimate> =>
    solveYield(request, createSolver(solver), control),
};
