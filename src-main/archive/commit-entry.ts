import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { EntryFiles } from '#archive/entry.ts';
import { renamePatiently } from '../storage/passing-locks.ts';
import { fileError } from '../storage/user-files.ts';
import { makeSyncedFolder, syncFolder, writeSyncedFile } from './durable.ts';

const ABANDONED_MS = 3_600_000;

export const newEntryId = (time: string): string =>
  `${time.slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}-${randomBytes(4).toString('hex')}`;

/** Removes what killed writers left. The rename comes first, so a writer that was only asleep fails as a whole. */
async function clearAbandoned(staging: string): Promise<void> {
  const clear = async (name: string): Promise<void> => {
    if (Date.now() - (await stat(join(staging, name))).mtimeMs < ABANDONED_MS) return;
    const doomed = join(staging, randomUUID());
    await rename(join(staging, name), doomed);
    await rm(doomed, { recursive: true, force: true });
  };
  await Promise.allSettled((await readdir(staging)).map(clear));
}

/**
 * Writes and syncs an entry's files out of sight, then gives them their place by one rename. So an entry is whole or
 * absent whenever the process dies, and writers need no lock, because they share no file.
 */
export async function commitEntry(archive: string, id: string, files: EntryFiles): Promise<void> {
  const [staging, entries] = [join(archive, 'staging'), join(archive, 'entries')];
  const draft = join(staging, randomUUID());
  try {
    await makeSyncedFolder(entries);
    await mkdir(draft, { recursive: true });
    await clearAbandoned(staging);
    const writes = Object.entries(files).map(([name, content]) => writeSyncedFile(join(draft, name), content));
    // Let every write end before a failure removes the draft.
    await Promise.allSettled(writes);
    await Promise.all(writes);
    await syncFolder(draft);
    await renamePatiently(draft, join(entries, id));
    await syncFolder(entries);
  } catch (error) {
    await rm(draft, { recursive: true, force: true }).catch(() => {});
    throw fileError('write', `to the archive ${archive}`, error);
  }
}
