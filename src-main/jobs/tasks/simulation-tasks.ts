import { helpWavefront } from '../../../shared/fullwave/engine/wavefront.ts';
import type { FullWaveProgress, FullWaveRequest } from '../../../shared/fullwave/fullwave.ts';
import type { Solution } from '../../../shared/fullwave/solution.ts';
import { solveFullWave } from '../../../shared/fullwave/solve.ts';
import type { JobControl } from '../../../shared/jobs/job-control.ts';
import { threadedEngineFactory } from '../../solver/threaded-engine.ts';

export const simulationTasks = {
  'fullwave.solve': (
    { request, threads }: { request: FullWaveRequest; threads: number },
    control: JobControl<FullWaveProgress>,
  ): Solution => solveFullWave(request, threadedEngineFactory(threads), control),
  'fullwave.help': helpWavefront,
};
