import type { comparisonApi } from '#api/comparison-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export function comparisonHandlers({ solver }: BackendContext): Handlers<typeof comparisonApi> {
  return {
    'comparison.diagnose': (request, control) => runJob('diagnose', { request, solver }, control),
    'comparison.yield': (request, control) => runJob('estimateYield', { request, solver }, control),
  };
}
