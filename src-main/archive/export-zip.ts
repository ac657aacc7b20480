import { Zip, ZipDeflate } from 'fflate';
import type { EntryFiles } from '#archive/entry.ts';
import type { ZipExport } from '#archive/reports.ts';
import type { Damage } from '#archive/summary.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { checkChecksums } from './checksums.ts';
import { entryFolder, readFiles } from './read-entry.ts';

export const MAX_ZIP_BYTES = 2e9;
/** The most that a zip without the Zip64 extension can list. */
const MAX_ZIP_FILES = 65_535;

/** A zip laid out as an archive. A damaged entry is left out and reported. */
export function exportZip(archive: string, ids: readonly string[], { onUpdate }: JobControl = {}): ZipExport {
  const folders = new Map(ids.map((id) => [id, entryFolder(archive, id)]));
  const chunks: Uint8Array[] = [];
  const damaged: Damage[] = [];
  let [bytes, fileCount, exported] = [0, 0, 0];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
    bytes += chunk.length;
  });
  for (const [id, folder] of folders) {
    if (exported % 20 === 0) onUpdate?.({ fraction: exported / folders.size, message: 'Packing' });
    let files: EntryFiles;
    try {
      files = readFiles(folder);
      checkChecksums(files);
    } catch (error) {
      damaged.push({ id, problem: messageOf(error) });
      continue;
    }
    for (const [name, content] of Object.entries(files)) {
      const member = new ZipDeflate(`entries/${id}/${name}`, { level: 3 });
      zip.add(member);
      member.push(content, true);
      fileCount++;
    }
    if (fileCount > MAX_ZIP_FILES || bytes > MAX_ZIP_BYTES) {
      throw new UserError(
        'archive.too-large',
        `One zip holds only the first ${exported} of these ${folders.size} entries. Export them in parts, or copy the archive's folder.`,
      );
    }
    exported++;
  }
  zip.end();
  return { zip: Buffer.concat(chunks), exported, damaged };
}
