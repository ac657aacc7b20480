import type { Handlers } from '#api/endpoint.ts';
import type { filesApi } from '#api/files-api.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export const filesHandlers: (context: BackendContext) => Handlers<typeof filesApi> = () => ({
  'files.read': (request, { signal }) => runJob('readSweep', request, { signal }),
});
