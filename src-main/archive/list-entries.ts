import { readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decodeLabels, decodeRecord } from '#archive/decode-entry.ts';
import { CHECKSUMS_FILE, LABELS_FILE, NO_LABELS, RECORD_FILE } from '#archive/entry.ts';
import { sortEntries } from '#archive/search-entries.ts';
import { summarise, type Damage, type EntrySummary, type Listing, type Shelf } from '#archive/summary.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import { writeUserFile } from '../storage/user-files.ts';
import { checkChecksum, listedChecksums, sha256 } from './checksums.ts';
import { entryIds, fileNames, readFiles } from './read-entry.ts';

const INDEX_HEADING = 'filtenna-archive-index 2';

/** Reading more entries than this takes too long for a glance. */
const MOST_GLANCED = 200;

const indexPathOf = (archive: string, shelf: Shelf): string => join(archive, `${shelf}.index`);

/** A summary holds while its stamp is unchanged. */
type Index = Record<string, [stamp: string, summary: EntrySummary] | undefined>;

/** The index is only a cache, so one that is absent, damaged or of another version counts as empty. */
function readIndex(path: string): Index {
  try {
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf('\n') + 1);
    const heading = bytes.toString('utf8', 0, bytes.length - body.length);
    return heading === `${INDEX_HEADING} ${sha256(body)}\n` ? (JSON.parse(body.toString()) as Index) : {};
  } catch {
    return {};
  }
}

async function writeIndex(path: string, index: Index): Promise<void> {
  const body = JSON.stringify(index);
  // A full or read-only disk must not stop a listing.
  await writeUserFile(path, `${INDEX_HEADING} ${sha256(body)}\n${body}`).catch(() => {});
}

function stampOf(folder: string): string {
  const stamp = (path: string): string => {
    const { mtimeMs, size } = statSync(path, { throwIfNoEntry: false }) ?? {};
    return `${mtimeMs}:${size}`;
  };
  return `${stamp(folder)} ${stamp(folder + sep + RECORD_FILE)} ${stamp(folder + sep + LABELS_FILE)}`;
}

/** Reads the small files only. `verifyArchive` reads the rest. */
function inspect(id: string, folder: string): { summary: EntrySummary; problem?: string } {
  const names = fileNames(folder);
  const small = names.filter((name) => [RECORD_FILE, LABELS_FILE, CHECKSUMS_FILE].includes(name));
  const files = readFiles(folder, small);
  const record = decodeRecord(files);
  const listed = listedChecksums(files);
  checkChecksum(files, RECORD_FILE, listed);
  const missing = [...listed.keys()].find((name) => !names.includes(name));
  if (missing) throw new UserError('archive.damaged', `${missing} is missing. Restore it from a backup.`);
  try {
    return { summary: summarise(id, record, decodeLabels(files)) };
  } catch (error) {
    return { summary: summarise(id, record, NO_LABELS), problem: messageOf(error) };
  }
}

/** Every entry on a shelf. The folders are the truth; the index saves reading those that have not changed. */
export async function listEntries(
  archive: string,
  shelf: Shelf = 'entries',
  control: JobControl = {},
): Promise<Listing> {
  const ids = entryIds(archive, shelf);
  const indexPath = indexPathOf(archive, shelf);
  const known = readIndex(indexPath);
  const index: Index = {};
  const entries: EntrySummary[] = [];
  const damaged: Damage[] = [];
  const shelfFolder = join(archive, shelf);
  let unindexed = 0;
  for (const [done, id] of ids.entries()) {
    const folder = shelfFolder + sep + id;
    try {
      const stamp = stampOf(folder);
      const cached = known[id]?.[0] === stamp ? known[id][1] : undefined;
      const { summary, problem } = cached ? { summary: cached, problem: undefined } : inspect(id, folder);
      entries.push(summary);
      if (problem) damaged.push({ id, problem });
      else index[id] = [stamp, summary];
      if (!cached && ++unindexed % 250 === 0) control.onUpdate?.({ fraction: done / ids.length, message: 'Indexing' });
    } catch (error) {
      // An entry that another program has just moved is not damaged.
      if (statSync(folder, { throwIfNoEntry: false })) damaged.push({ id, problem: messageOf(error) });
    }
  }
  // Rewriting a large index costs more than reading a few entries again.
  if (unindexed > Math.min(ids.length / 100, MOST_GLANCED / 2)) await writeIndex(indexPath, index);
  return { entries: sortEntries(entries, 'time', true), damaged };
}

/**
 * A first look that takes the index on trust, to show while `listEntries` checks each folder. It has the entries that
 * are there now, but may miss a late change of labels, or damage. Undefined when the index lacks too many.
 */
export function glanceAtEntries(archive: string, shelf: Shelf): Listing | undefined {
  const ids = entryIds(archive, shelf);
  const known = readIndex(indexPathOf(archive, shelf));
  if (ids.filter((id) => !known[id]).length > MOST_GLANCED) return undefined;
  const entries = ids.flatMap((id) => {
    try {
      return known[id]?.[1] ?? inspect(id, join(archive, shelf, id)).summary;
    } catch {
      return [];
    }
  });
  return { entries: sortEntries(entries, 'time', true), damaged: [] };
}
