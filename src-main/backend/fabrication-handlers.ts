import type { Handlers } from '#api/endpoint.ts';
import type { fabricationApi } from '#api/fabrication-api.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export const fabricationHandlers: (context: BackendContext) => Handlers<typeof fabricationApi> = () => ({
  'fabrication.export': (request, { signal }) => runJob('exportBoard', request, { signal }),
  'fabrication.violations': (request, { signal }) => runJob('findViolations', request, { signal }),
});
