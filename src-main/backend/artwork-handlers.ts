import type { artworkApi } from '#api/artwork-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export const artworkHandlers: (context: BackendContext) => Handlers<typeof artworkApi> = () => ({
  'artwork.import': (request, control) => runJob('importArtwork', request, control),
});
