import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeEntry } from '#archive/decode-entry.ts';
import { ENTRY_FILE, ENTRY_ID, type Entry, type EntryFiles } from '#archive/entry.ts';
import type { Shelf } from '#archive/summary.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { errorCode, fileError } from '../storage/user-files.ts';
import { checkChecksums } from './checksums.ts';

/** Oldest first. */
export function entryIds(archive: string, shelf: Shelf = 'entries'): string[] {
  try {
    return readdirSync(join(archive, shelf))
      .filter((name) => ENTRY_ID.test(name))
      .sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw fileError('read', `the archive ${archive}`, error);
  }
}

export function entryFolder(archive: string, id: string, shelf: Shelf = 'entries'): string {
  if (ENTRY_ID.test(id) && existsSync(join(archive, shelf, id))) return join(archive, shelf, id);
  const place = shelf === 'bin' ? 'The bin' : 'The archive';
  throw new UserError('archive.unknown', `${place} has no entry "${id}". List the entries to find its id.`);
}

export const fileNames = (folder: string): string[] => readdirSync(folder).filter((name) => ENTRY_FILE.test(name));

export const readFiles = (folder: string, names = fileNames(folder)): EntryFiles =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));

/** An entry whole, after its checksums have been checked. */
export function readEntry(archive: string, id: string): Entry {
  const folder = entryFolder(archive, id);
  try {
    const files = readFiles(folder);
    checkChecksums(files);
    return decodeEntry(id, files);
  } catch (error) {
    const code = errorCode(error) === 'input.newer-version' ? 'input.newer-version' : 'archive.damaged';
    throw new UserError(code, `The entry ${id} cannot be opened: ${messageOf(error)}`);
  }
}
