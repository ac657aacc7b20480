import { z } from 'zod';
import { measurementSchema, recordedSettingsSchema, type Measurement } from '#measurement/calibration/measurement.ts';
import { portExtensionSchema } from '#measurement/calibration/port-extension.ts';
import { limitMaskSchema, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { OUTCOMES } from '#analysis/compare/verdict.ts';
import { boardSchema, type Board } from '#board/filtenna/board.ts';
import { networkSchema, originSchema, type Network } from '#rf/network.ts';

export const ENTRY_FORMAT = { format: 'filtenna-archive-entry', version: 2 } as const;
export const LABELS_FORMAT = { format: 'filtenna-archive-labels', version: 1 } as const;

export const RECORD_FILE = 'entry.json';
export const LABELS_FILE = 'labels.json';
export const CHECKSUMS_FILE = 'SHA256SUMS';
export const CALIBRATION_FILE = 'calibration.cal';
export const DESIGN_FILE = 'design.json';

/** The UTC time of the sweep and a random part. It is also the name of the entry's folder. */
export const ENTRY_ID = /^\d{8}-\d{6}-[0-9a-f]{8}$/;
/** A further result that is kept with a sweep is a text file whose name begins with this. */
export const ATTACHED = 'attached-';
const ATTACHMENT_NAME = String.raw`[a-z0-9-]{1,40}\.(json|csv|txt|s\dp)`;
/** Every name that a file in an entry can have. */
export const ENTRY_FILE = new RegExp(
  String.raw`^(entry\.json|labels\.json|SHA256SUMS|calibration\.cal|design\.json|(sweep|raw|simulated)\.s\d{1,3}p|${ATTACHED}${ATTACHMENT_NAME})$`,
);

/** Texts by name, such as "gain.csv". */
export type Attachments = Readonly<Record<string, string>>;
export const attachmentsSchema = z.record(z.string().regex(new RegExp(`^${ATTACHMENT_NAME}$`)), z.string());

export const entryIdSchema = z.string().regex(ENTRY_ID, 'expected an id such as 20260314-092653-5f3a9c01');

/** The only part of an entry that may change. */
export const labelsSchema = z.object({
  /** The name of the physical board. A board's history is the entries that share it. */
  label: z.string().max(200),
  tags: z.array(z.string().max(60)).max(50),
  notes: z.string().max(20_000),
});
export type Labels = z.output<typeof labelsSchema>;

export const labelChangesSchema = labelsSchema.extend({ addTags: labelsSchema.shape.tags }).partial();
export type LabelChanges = z.output<typeof labelChangesSchema>;

export const NO_LABELS: Labels = { label: '', tags: [], notes: '' };

const storedTraceSchema = z.object({ file: z.string().regex(ENTRY_FILE), origin: originSchema });
export type StoredTrace = z.output<typeof storedTraceSchema>;

const figure = z.number().nullable();
const storedVerdictSchema = z.object({
  outcome: z.enum(OUTCOMES),
  sentence: z.string(),
  resonanceHz: figure,
  bandwidthHz: figure,
  /** The match runs past an end of the sweep, so the bandwidth is a least value. */
  cutOff: z.boolean().optional(),
  worstReturnLossDb: figure,
});
export type StoredVerdict = z.output<typeof storedVerdictSchema>;

/** What entry.json holds. It is written once. */
export const recordSchema = z.object({
  time: z.iso.datetime(),
  archived: z.iso.datetime(),
  startHz: z.number(),
  stopHz: z.number(),
  points: z.number(),
  sweep: storedTraceSchema,
  raw: storedTraceSchema.optional(),
  simulated: storedTraceSchema.optional(),
  design: z.string().optional(),
  settings: recordedSettingsSchema.optional(),
  extension: portExtensionSchema.optional(),
  source: z.object({ name: z.string(), sha256: z.string(), trace: z.number().optional() }).optional(),
  mask: limitMaskSchema,
  verdict: storedVerdictSchema,
  previewDb: z.array(z.number()),
});
export type EntryRecord = z.output<typeof recordSchema>;

/** What a sweep was judged against, and what the user calls it. */
export interface ArchiveContext extends Partial<Labels> {
  readonly board?: Board;
  readonly simulated?: Network;
  /** Default: `usualMask`. */
  readonly mask?: LimitMask;
  readonly attachments?: Attachments;
}

export interface NewEntry extends ArchiveContext {
  readonly measurement: Measurement;
  /** The file that the sweep was imported from. */
  readonly source?: EntryRecord['source'];
}

export const archiveContextSchema = labelsSchema.partial().extend({
  board: boardSchema.optional(),
  simulated: networkSchema.optional(),
  mask: limitMaskSchema.optional(),
  attachments: attachmentsSchema.optional(),
});
export const newEntrySchema = archiveContextSchema.extend({ measurement: measurementSchema });

/** An entry read back whole. */
export interface Entry extends Labels {
  readonly id: string;
  readonly record: EntryRecord;
  readonly measurement: Measurement;
  readonly board?: Board;
  readonly simulated?: Network;
  readonly attachments: Attachments;
}

/** The files of one entry, by name. */
export type EntryFiles = Readonly<Record<string, Uint8Array>>;

/** Splits "fr4, batch 2,fr4" into distinct tags. */
export const parseTags = (text: string): string[] => [...new Set(text.split(',').flatMap((tag) => tag.trim() || []))];
