import type { Handlers } from '../../shared/api/endpoint.ts';
import type { filesApi } from '../../shared/api/files-api.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export const filesHandlers: (context: BackendContext) => Handlers<typeof filesApi> = () => ({
  'files.read': (request, { signal }) => runJob('readSweep', request, { signal }),
});
