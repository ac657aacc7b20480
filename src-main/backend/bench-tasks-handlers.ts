import type { benchTasksApi } from '#api/bench-tasks-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { runJob } from '../jobs/run-job.ts';

export const benchTasksHandlers: Handlers<typeof benchTasksApi> = {
  'bench.gain': (request, { signal }) => runJob('measureGain', request, { signal }),
  'bench.laminate': (request, { signal }) => runJob('measureLaminate', request, { signal }),
  'bench.match': (request, { signal }) => runJob('findMatch', request, { signal }),
};
