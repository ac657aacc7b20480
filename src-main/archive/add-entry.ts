import { encodeEntry } from '#archive/encode-entry.ts';
import type { EntryFiles, NewEntry } from '#archive/entry.ts';
import { withChecksums } from './checksums.ts';
import { commitEntry, newEntryId } from './commit-entry.ts';

export function entryFiles(entry: NewEntry, now = new Date()): { id: string; files: EntryFiles } {
  const { record, texts } = encodeEntry(entry, now);
  const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)]));
  return { id: newEntryId(record.time), files: withChecksums(files) };
}

/** Keeps a sweep in the archive in the given folder. Once the id is returned, the entry is on the disk. */
export async function addEntry(archive: string, entry: NewEntry): Promise<string> {
  const { id, files } = entryFiles(entry);
  await commitEntry(archive, id, files);
  return id;
}
