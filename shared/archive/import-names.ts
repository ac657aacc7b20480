import { baseName } from '#measurement/files/reading.ts';
import { ENTRY_FILE, ENTRY_ID } from './entry.ts';

/** A file to import, under its path in the folder or zip that it came from. */
export interface IncomingFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** When the file was last changed: the sweep's time unless the file gives one. */
  readonly modifiedMs?: number;
}

export const isZipName = (path: string): boolean => /\.zip$/i.test(path);

/** The entry that a file belongs to, when it comes from another archive. */
export function entryIdOfPath(path: string): string | undefined {
  const [shelf, id, file] = ['', '', ...path.split(/[\\/]/)].slice(-3);
  return shelf !== 'bin' && ENTRY_ID.test(id) && ENTRY_FILE.test(file) ? id : undefined;
}

/**
 * What is imported together: the files of another archive's entry, or one sweep file. Undefined for what a folder
 * holds besides: screenshots, macOS's "._" files, and another archive's bin and unfinished writes.
 */
export function importGroupOf(path: string): string | undefined {
  if (entryIdOfPath(path)) return path.slice(0, -baseName(path).length);
  const unwanted =
    baseName(path).startsWith('.') ||
    baseName(path).startsWith('~$') ||
    /(^|[\\/])(bin|staging)[\\/][0-9a-f-]{24,}[\\/]/.test(path);
  return !unwanted && /\.(s\d+p|ts|csv|tsv|txt|dat|prn|xlsx|cti|citi|mdf|mdif)$/i.test(path) ? path : undefined;
}

/** Sorts a folder's files into what is imported together, with each zip alone, and drops the rest. */
export function importGroups<File>(files: readonly File[], pathOf: (file: File) => string): [string, File[]][] {
  const groups = new Map<string, File[]>();
  for (const file of files) {
    const path = pathOf(file);
    const key = isZipName(path) && !baseName(path).startsWith('.') ? path : importGroupOf(path);
    if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), file]);
  }
  return [...groups];
}
