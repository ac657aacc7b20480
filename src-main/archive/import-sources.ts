import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { ArchiveContext } from '#archive/entry.ts';
import { importGroups, type IncomingFile } from '#archive/import-names.ts';
import type { ImportReport } from '#archive/reports.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { fileError, readUserFile } from '../storage/user-files.ts';
import { MAX_ZIP_BYTES } from './export-zip.ts';
import { Importer } from './importer.ts';

async function importAll<Source>(
  importer: Importer,
  groups: readonly [string, Source[]][],
  read: (source: Source) => IncomingFile | Promise<IncomingFile>,
  { onUpdate }: JobControl,
): Promise<ImportReport> {
  for (const [done, [name, sources]] of groups.entries()) {
    const report = (fraction: number): void =>
      onUpdate?.({ fraction: (done + fraction) / groups.length, message: 'Importing' });
    report(0);
    const readAll = (): Promise<IncomingFile[]> => Promise.all(sources.map(async (source) => read(source)));
    await importer.take(name, readAll, { onUpdate: ({ fraction }) => report(fraction) });
  }
  return importer.report;
}

/** Imports files that a page has read. */
export async function importFiles(
  archive: string,
  files: readonly IncomingFile[],
  context: ArchiveContext = {},
  control: JobControl = {},
): Promise<ImportReport> {
  const groups = importGroups(files, (file) => file.name);
  return importAll(await Importer.into(archive, context), groups, (file) => file, control);
}

/** Links and hidden folders are not followed. A folder that cannot be read is passed to `refuse`. */
async function filesUnder(folder: string, refuse: (folder: string, error: unknown) => void): Promise<string[]> {
  const children = await readdir(folder, { withFileTypes: true }).catch((error) => (refuse(folder, error), []));
  const found: string[][] = [];
  for (const child of children.filter(({ name }) => !name.startsWith('.'))) {
    if (child.isDirectory()) found.push(await filesUnder(join(folder, child.name), refuse));
    else if (child.isFile()) found.push([join(folder, child.name)]);
  }
  return found.flat().sort();
}

/** Imports files, zips and whole folders. A file that is named is tried whatever its extension. */
export async function importPaths(
  archive: string,
  paths: readonly string[],
  context: ArchiveContext = {},
  control: JobControl = {},
): Promise<ImportReport> {
  const importer = await Importer.into(archive, context);
  const refuse = (name: string, error: unknown): void =>
    void importer.report.refused.push({ name, problem: fileError('read', name, error).message });
  const groups: [string, string[]][][] = [];
  for (const path of paths) {
    const stats = await stat(path).catch((error) => Promise.reject(fileError('read', path, error)));
    groups.push(stats.isDirectory() ? importGroups(await filesUnder(path, refuse), (file) => file) : [[path, [path]]]);
  }
  const read = async (name: string): Promise<IncomingFile> => ({
    name,
    bytes: await readUserFile(name, MAX_ZIP_BYTES),
    modifiedMs: (await stat(name)).mtimeMs,
  });
  return importAll(importer, groups.flat(), read, control);
}
