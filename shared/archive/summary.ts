import type { OriginKind } from '#rf/network.ts';
import type { EntryRecord, Labels, StoredVerdict } from './entry.ts';

/** One row of a listing. */
export interface EntrySummary extends Labels, Omit<StoredVerdict, 'sentence'> {
  readonly id: string;
  /** When the sweep was taken, in UTC as ISO 8601. */
  readonly time: string;
  readonly kind: OriginKind;
  /** The trace's own name: its file, or its instrument. */
  readonly name: string;
  readonly instrument?: string;
  readonly design?: string;
  /** The same for two entries made from the same trace of the same file. */
  readonly source?: string;
  readonly startHz: number;
  readonly stopHz: number;
  readonly points: number;
  readonly previewDb: readonly number[];
}

export interface Damage {
  readonly id: string;
  readonly problem: string;
}

export interface Listing {
  /** Newest first. */
  readonly entries: readonly EntrySummary[];
  readonly damaged: readonly Damage[];
}

export type Shelf = 'entries' | 'bin';

export const sourceKey = ({ sha256, trace = 1 }: NonNullable<EntryRecord['source']>): string => `${sha256}#${trace}`;

export function summarise(id: string, record: EntryRecord, { label, tags, notes }: Labels): EntrySummary {
  const { time, design, startHz, stopHz, points, previewDb, source } = record;
  const { kind, label: name, instrument } = record.sweep.origin;
  const { outcome, resonanceHz, bandwidthHz, cutOff, worstReturnLossDb } = record.verdict;
  return {
    ...{ id, time, label, name, tags, notes, kind, instrument, design, source: source && sourceKey(source) },
    ...{ outcome, resonanceHz, bandwidthHz, worstReturnLossDb, startHz, stopHz, points, previewDb },
    ...(cutOff && { cutOff }),
  };
}

export const titleOf = ({ label, name }: EntrySummary): string => label || name;
