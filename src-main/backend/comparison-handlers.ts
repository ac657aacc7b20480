import type { comparisonApi } from '../../shared/api/comparison-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export function comparisonHandlers({ folders }: BackendContext): Handlers<typeof comparisonApi> {
  const solver = { cacheFolder: folders.cache };
  return {
    'comparison.diagnose': (request, control) => runJob('diagnose', { request, solver }, control),
    'comparison.yield': (request, control) => runJob('estimateYield', { request, solver }, control),
  };
}
