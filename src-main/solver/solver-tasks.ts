import type { FullWaveProgress, FullWaveRequest, MeshPlan } from '#simulation/fullwave/fullwave.ts';
import { planMesh } from '#simulation/fullwave/mesh-plan.ts';
import type { Solution } from '#simulation/fullwave/solution.ts';
import { solveFullWave } from '#simulation/fullwave/solve.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { threadedEngineFactory } from './threaded-engine.ts';

export const solverTasks = {
  'fullwave.solve': (
    { request, threads }: { request: FullWaveRequest; threads: number },
    control: JobControl<FullWaveProgress>,
  ): Solution => solveFullWave(request, threadedEngineFactory(threads), control, { threads }),
  'fullwave.plan': ({ request, threads }: { request: FullWaveRequest; threads: number }): MeshPlan =>
    planMesh(request, threads),
};
