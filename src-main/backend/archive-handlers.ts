import { once } from 'node:events';
import type { archiveApi } from '#api/archive-api.ts';
import type { Handlers } from '#api/endpoint.ts';
import { addEntry } from '../archive/add-entry.ts';
import { moveEntries, relabelEntry } from '../archive/change-entry.ts';
import { glanceAtEntries } from '../archive/list-entries.ts';
import { readEntry } from '../archive/read-entry.ts';
import { runJob } from '../jobs/run-job.ts';
import { createTurns } from '../storage/in-turn.ts';
import type { BackendContext } from './context.ts';

/** Up to this many points, writing an entry takes less than starting a thread for it. */
const QUICK_POINTS = 5000;

export function archiveHandlers({ folders: { archive }, onClose }: BackendContext): Handlers<typeof archiveApi> {
  const watchers = new Set<(added: { id: string }) => void>();
  const writes = new Set<Promise<string>>();
  const inTurn = createTurns();
  onClose(() => inTurn(async () => void (await Promise.allSettled(writes))));

  return {
    // It cannot be cancelled, and closing waits for it: a finished sweep is always kept.
    async 'archive.add'(entry) {
      const quick = entry.measurement.network.hz.length <= QUICK_POINTS;
      const write = quick ? addEntry(archive, entry) : runJob('addToArchive', { archive, entry });
      writes.add(write);
      const id = await write.finally(() => writes.delete(write));
      for (const tell of watchers) tell({ id });
      return { id };
    },
    'archive.list': async ({ shelf }, control) => ({
      folder: archive,
      listingJson: await runJob('listArchive', { archive, shelf }, control),
    }),
    'archive.glance'({ shelf }) {
      const listing = glanceAtEntries(archive, shelf);
      return listing ? { folder: archive, listingJson: JSON.stringify(listing) } : null;
    },
    'archive.read': ({ id }) => readEntry(archive, id),
    'archive.relabel': ({ ids, changes }) =>
      inTurn(async () => {
        for (const id of ids) await relabelEntry(archive, id, changes);
      }),
    'archive.move': ({ ids, to }) => inTurn(() => moveEntries(archive, ids, to)),
    'archive.import': ({ files }, control) => runJob('importFilesToArchive', { archive, files }, control),
    'archive.export': ({ ids }, control) => runJob('exportArchive', { archive, ids }, control),
    'archive.verify': (_, control) => runJob('verifyArchive', { archive }, control),
    async 'archive.watch'(_, { signal, onUpdate }) {
      watchers.add(onUpdate);
      if (!signal.aborted) await once(signal, 'abort');
      watchers.delete(onUpdate);
    },
  };
}
