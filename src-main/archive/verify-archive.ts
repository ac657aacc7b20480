import { join } from 'node:path';
import { decodeEntry, decodeLabels, decodeRecord } from '#archive/decode-entry.ts';
import type { EntryFiles } from '#archive/entry.ts';
import type { Verification } from '#archive/reports.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { messageOf } from '#base/user-error.ts';
import { checkChecksums } from './checksums.ts';
import { entryIds, readFiles } from './read-entry.ts';

/** Throws unless every file is as it was written and the entry opens. */
export function checkEntry(id: string, files: EntryFiles): void {
  // First, so that an entry from a newer release is called that rather than damaged.
  decodeRecord(files);
  checkChecksums(files);
  decodeEntry(id, files);
}

export function verifyArchive(archive: string, { onUpdate }: JobControl = {}): Verification {
  const ids = entryIds(archive);
  const damaged = ids.flatMap((id, done) => {
    if (done % 50 === 0) onUpdate?.({ fraction: done / ids.length, message: `Checking ${ids.length} entries` });
    try {
      const files = readFiles(join(archive, 'entries', id));
      checkEntry(id, files);
      decodeLabels(files);
      return [];
    } catch (error) {
      return [{ id, problem: messageOf(error) }];
    }
  });
  return { checked: ids.length, damaged };
}
