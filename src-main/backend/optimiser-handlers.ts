import type { Handlers } from '#api/endpoint.ts';
import type { optimiserApi } from '#api/optimiser-api.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export function optimiserHandlers({ solver }: BackendContext): Handlers<typeof optimiserApi> {
  return {
    'alignment.align': (run, control) => runJob('align', run, { signal: control.signal }),
    'optimiser.stretches': (order, control) => runJob('tuneStretches', { ...order, solver }, control),
    'optimiser.run': (order, control) => runJob('optimise', { ...order, solver }, control),
  };
}
