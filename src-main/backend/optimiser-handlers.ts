import type { Handlers } from '../../shared/api/endpoint.ts';
import type { optimiserApi } from '../../shared/api/optimiser-api.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export function optimiserHandlers({ folders }: BackendContext): Handlers<typeof optimiserApi> {
  return {
    'alignment.align': (run, control) => runJob('align', run, { signal: control.signal }),
    'optimiser.run': (order, control) =>
      runJob('optimise', { ...order, solver: { cacheFolder: folders.cache } }, control),
  };
}
