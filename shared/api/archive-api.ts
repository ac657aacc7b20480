import { z } from 'zod';
import { entryIdSchema, labelChangesSchema, newEntrySchema, type Entry } from '#archive/entry.ts';
import type { ImportReport, Verification, ZipExport } from '#archive/reports.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { takes } from './endpoint.ts';

const shelf = z.enum(['entries', 'bin']);
const chosen = z.object({ ids: z.array(entryIdSchema) });
const incomingFile = z.object({
  name: z.string(),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes'),
  modifiedMs: z.number().optional(),
});

export interface ListingText {
  readonly folder: string;
  /** A `Listing` as JSON, because text crosses threads and processes far faster than thousands of objects. */
  readonly listingJson: string;
}

export const archiveApi = {
  /** Returns once the entry is on the disk. */
  'archive.add': takes(newEntrySchema).returns<{ id: string }>(),
  'archive.list': takes(z.object({ shelf })).returns<ListingText, Progress>(),
  /** A quick, unchecked listing to show until `archive.list` answers, or null where there is no index for one. */
  'archive.glance': takes(z.object({ shelf })).returns<ListingText | null>(),
  'archive.read': takes(z.object({ id: entryIdSchema })).returns<Entry>(),
  'archive.relabel': takes(chosen.extend({ changes: labelChangesSchema })).returns<void>(),
  /** To the bin, or back from it. */
  'archive.move': takes(chosen.extend({ to: shelf })).returns<void>(),
  'archive.import': takes(z.object({ files: z.array(incomingFile) })).returns<ImportReport, Progress>(),
  'archive.export': takes(chosen).returns<ZipExport, Progress>(),
  'archive.verify': takes(z.object({})).returns<Verification, Progress>(),
  /** Sends an update after each sweep that this backend adds, until cancelled. */
  'archive.watch': takes(z.object({})).returns<void, { id: string }>(),
};
