import type { z } from 'zod';
import { readCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { throughCorrection } from '#analysis/sweep-checks.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { VERDICTS } from '#analysis/wording/verdicts.ts';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import {
  ATTACHED,
  CALIBRATION_FILE,
  DESIGN_FILE,
  ENTRY_FORMAT,
  LABELS_FILE,
  LABELS_FORMAT,
  labelsSchema,
  NO_LABELS,
  RECORD_FILE,
  recordSchema,
  type Entry,
  type EntryFiles,
  type EntryRecord,
  type Labels,
  type StoredTrace,
} from './entry.ts';

export function fileOf(files: EntryFiles, name: string): Uint8Array {
  if (files[name]) return files[name];
  throw new UserError('archive.damaged', `${name} is missing. Restore it from a backup.`);
}

export const textOf = (files: EntryFiles, name: string): string => decodeFile(fileOf(files, name));

function decodeJson<T>(files: EntryFiles, name: string, version: number, schema: z.ZodType<T>): T {
  const value = parseJson(textOf(files, name), name);
  refuseNewerVersion(value, version, name);
  return validate(schema, value, name);
}

/** Version 1 passed and failed uncorrected sweeps. Its files stay as they are, and the verdict is withdrawn on reading. */
export function decodeRecord(files: EntryFiles): EntryRecord {
  const record = decodeJson(files, RECORD_FILE, ENTRY_FORMAT.version, recordSchema);
  const { verdict, sweep, mask } = record;
  const withdrawn = (sentence: string): EntryRecord => ({
    ...record,
    verdict: { ...verdict, outcome: 'uncorrected', sentence },
  });
  if (verdict.outcome === 'uncorrected') return record;
  if (isUncorrected(sweep)) return withdrawn(VERDICTS.uncorrected());
  const passedS21 = verdict.outcome === 'pass' && mask.some(({ parameter }) => parameter === 'S21');
  const failedS21 = verdict.outcome === 'fail' && verdict.sentence.includes('S21');
  return (passedS21 || failedS21) && throughCorrection(sweep) === 'missing'
    ? withdrawn(VERDICTS.s21Uncorrected())
    : record;
}

export const decodeLabels = (files: EntryFiles): Labels =>
  decodeJson(files, LABELS_FILE, LABELS_FORMAT.version, labelsSchema);

/** Damaged labels must not put a sound sweep out of reach. */
export function labelsOrNone(files: EntryFiles): Labels {
  try {
    return decodeLabels(files);
  } catch {
    return NO_LABELS;
  }
}

export function decodeEntry(id: string, files: EntryFiles): Entry {
  const record = decodeRecord(files);
  const trace = ({ file, origin }: StoredTrace): Network => ({
    ...readSweepFile(fileOf(files, file), file).traces[0],
    origin,
  });
  return {
    id,
    record,
    ...labelsOrNone(files),
    measurement: {
      network: trace(record.sweep),
      raw: record.raw && trace(record.raw),
      calibration: files[CALIBRATION_FILE] && readCalibrationFile(textOf(files, CALIBRATION_FILE), CALIBRATION_FILE),
      extension: record.extension,
      settings: record.settings,
    },
    board: files[DESIGN_FILE] && readBoardFile(textOf(files, DESIGN_FILE), DESIGN_FILE),
    simulated: record.simulated && trace(record.simulated),
    attachments: Object.fromEntries(
      Object.keys(files)
        .filter((name) => name.startsWith(ATTACHED))
        .map((name) => [name.slice(ATTACHED.length), textOf(files, name)]),
    ),
  };
}
