import type { ArchiveContext, NewEntry } from '#archive/entry.ts';
import type { IncomingFile } from '#archive/import-names.ts';
import type { Shelf } from '#archive/summary.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { addEntry } from '../../archive/add-entry.ts';
import { exportZip } from '../../archive/export-zip.ts';
import { importFiles, importPaths } from '../../archive/import-sources.ts';
import { listEntries } from '../../archive/list-entries.ts';
import { verifyArchive } from '../../archive/verify-archive.ts';

type In<Rest = unknown> = { readonly archive: string } & Rest;

export const archiveTasks = {
  addToArchive: ({ archive, entry }: In<{ entry: NewEntry }>) => addEntry(archive, entry),
  listArchive: async ({ archive, shelf }: In<{ shelf: Shelf }>, control: JobControl) =>
    JSON.stringify(await listEntries(archive, shelf, control)),
  importFilesToArchive: ({ archive, files }: In<{ files: IncomingFile[] }>, control: JobControl) =>
    importFiles(archive, files, {}, control),
  importPathsToArchive: (
    { archive, paths, context }: In<{ paths: string[]; context: ArchiveContext }>,
    control: JobControl,
  ) => importPaths(archive, paths, context, control),
  exportArchive: ({ archive, ids }: In<{ ids: string[] }>, control: JobControl) => exportZip(archive, ids, control),
  verifyArchive: ({ archive }: In, control: JobControl) => verifyArchive(archive, control),
};
