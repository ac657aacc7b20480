import { join } from 'node:path';
import type { designApi } from '#api/design-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { DesignStore } from '../designs/design-store.ts';
import { runJob } from '../jobs/run-job.ts';
import type { BackendContext } from './context.ts';

export function designHandlers({ folders, solver: options }: BackendContext): Handlers<typeof designApi> {
  const store = new DesignStore(join(folders.data, 'designs'));
  return {
    'designs.list': () => store.list(),
    'designs.save': ({ board, id }) => (id === undefined ? store.add(board) : store.replace(id, board)),
    'designs.open': ({ id }) => store.open(id),
    'designs.duplicate': ({ id }) => store.duplicate(id),
    'designs.delete': ({ id }) => store.delete(id),
    'designs.synthesise': ({ specification, solver }, control) =>
      runJob('synthesise', { specification, fullWave: solver === 'fullwave' ? options : undefined }, control),
  };
}
