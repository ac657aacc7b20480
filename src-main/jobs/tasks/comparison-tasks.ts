import { diagnose, type DiagnosisRequest } from '../../../shared/diagnosis/diagnose.ts';
import type { Diagnosis } from '../../../shared/diagnosis/diagnosis.ts';
import type { JobControl } from '../../../shared/jobs/job-control.ts';
import { solveYield, type YieldEstimate, type YieldRequest } from '../../../shared/yield/yield.ts';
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
