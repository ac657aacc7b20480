import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import type { Damage } from '#archive/summary.ts';
import { UserError } from '#base/user-error.ts';
import { entryIds } from '#main/archive/read-entry.ts';
import { defaultFolders } from '#main/storage/folders.ts';
import { printWarnings } from '../../output.ts';

export const archiveOf = (command: Command): string =>
  command.optsWithGlobals<{ archive?: string }>().archive ?? defaultFolders().archive;

/** A mistyped folder must not pass for a sound, empty archive. */
export function existingArchiveOf(command: Command): string {
  const archive = archiveOf(command);
  if (archive === defaultFolders().archive || existsSync(archive)) return archive;
  throw new UserError('archive.missing', `There is no archive at ${archive}. Check the path.`);
}

/** An id, or the start or end of one where no other entry shares it. */
export function resolveId(archive: string, typed: string, ids = entryIds(archive)): string {
  const matches = ids.filter((id) => id.startsWith(typed) || id.endsWith(typed));
  if (matches.length === 1) return matches[0];
  const cause =
    matches.length === 0 ? `The archive has no entry "${typed}"` : `${matches.length} entries match "${typed}"`;
  throw new UserError('archive.unknown', `${cause}. "filtenna archive list" gives each entry's id.`);
}

/** Users' text may hold line breaks and terminal escapes. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

export const damageLines = (damaged: readonly Damage[]): string[] =>
  damaged.map(({ id, problem }) => oneLine(`${id} is damaged: ${problem}`));

export const printDamage = (damaged: readonly Damage[]): void => printWarnings(damageLines(damaged));
