import { join } from 'node:path';
import { decodeLabels } from '#archive/decode-entry.ts';
import { encodeLabels } from '#archive/encode-entry.ts';
import { LABELS_FILE, NO_LABELS, type LabelChanges, type Labels } from '#archive/entry.ts';
import type { Shelf } from '#archive/summary.ts';
import { renamePatiently } from '../storage/passing-locks.ts';
import { errorCode, fileError, writeUserFile } from '../storage/user-files.ts';
import { makeSyncedFolder, syncFolder } from './durable.ts';
import { entryFolder, readFiles } from './read-entry.ts';

function labelsToChange(folder: string): Labels {
  try {
    return decodeLabels(readFiles(folder, [LABELS_FILE]));
  } catch (error) {
    // Writing over damaged labels mends them, but over a newer release's it would lose what they hold.
    if (errorCode(error) === 'input.newer-version') throw error;
    return NO_LABELS;
  }
}

export async function relabelEntry(archive: string, id: string, changes: LabelChanges): Promise<void> {
  const folder = entryFolder(archive, id);
  const old = labelsToChange(folder);
  const { label = old.label, tags = old.tags, notes = old.notes, addTags = [] } = changes;
  await writeUserFile(
    join(folder, LABELS_FILE),
    encodeLabels({ label, tags: [...new Set([...tags, ...addTags])], notes }),
  );
  await syncFolder(folder);
}

/** Moves entries to the bin, or back from it. */
export async function moveEntries(archive: string, ids: readonly string[], to: Shelf): Promise<void> {
  const from: Shelf = to === 'bin' ? 'entries' : 'bin';
  const moves = ids.map((id) => [entryFolder(archive, id, from), join(archive, to, id)]);
  try {
    await makeSyncedFolder(join(archive, to));
    for (const [source, target] of moves) await renamePatiently(source, target);
    await syncFolder(join(archive, to));
    await syncFolder(join(archive, from));
  } catch (error) {
    throw fileError('write', `to the archive ${archive}`, error);
  }
}
