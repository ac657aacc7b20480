import { createHash } from 'node:crypto';
import { fileOf, textOf } from '#archive/decode-entry.ts';
import { CHECKSUMS_FILE, ENTRY_FILE, LABELS_FILE, RECORD_FILE, type EntryFiles } from '#archive/entry.ts';
import { UserError } from '#base/user-error.ts';

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

const fixedNames = (files: EntryFiles): string[] =>
  Object.keys(files)
    .filter((name) => name !== LABELS_FILE && name !== CHECKSUMS_FILE)
    .sort();

/** Adds the list that `sha256sum -c` reads. It covers every file that never changes. */
export function withChecksums(files: EntryFiles): EntryFiles {
  const lines = fixedNames(files).map((name) => `${sha256(files[name])}  ${name}\n`);
  return { ...files, [CHECKSUMS_FILE]: Buffer.from(lines.join('')) };
}

/** The checksum of each file, by name. */
export function listedChecksums(files: EntryFiles): Map<string, string> {
  const rows = textOf(files, CHECKSUMS_FILE)
    .trimEnd()
    .split('\n')
    .map((line) => line.split('  '));
  const listed = new Map(rows.map(([sum, name]) => [name, sum]));
  if (listed.has(RECORD_FILE) && rows.every((row) => row.length === 2 && ENTRY_FILE.test(row[1]))) return listed;
  throw new UserError('archive.damaged', `${CHECKSUMS_FILE} is not a list of checksums. Restore it from a backup.`);
}

export function checkChecksum(files: EntryFiles, name: string, listed: ReadonlyMap<string, string>): void {
  if (sha256(fileOf(files, name)) === listed.get(name)) return;
  throw new UserError('archive.damaged', `${name} does not match its checksum. Restore it from a backup.`);
}

export function checkChecksums(files: EntryFiles): void {
  const listed = listedChecksums(files);
  for (const name of new Set([...listed.keys(), ...fixedNames(files)])) checkChecksum(files, name, listed);
}
