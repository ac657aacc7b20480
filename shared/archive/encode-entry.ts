import { writeCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { usualMask } from '#analysis/compare/usual-limits.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { VERDICTS } from '#analysis/wording/verdicts.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { touchstoneExtension, writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { validate } from '#base/versioned-json.ts';
import {
  ATTACHED,
  attachmentsSchema,
  CALIBRATION_FILE,
  DESIGN_FILE,
  ENTRY_FORMAT,
  LABELS_FILE,
  LABELS_FORMAT,
  labelsSchema,
  RECORD_FILE,
  recordSchema,
  type EntryRecord,
  type Labels,
  type NewEntry,
  type StoredTrace,
} from './entry.ts';
import { previewDb } from './preview.ts';

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export const encodeLabels = (labels: Labels): string =>
  json({ ...LABELS_FORMAT, ...validate(labelsSchema, labels, 'The label, tags or notes') });

/** A file's own time may be anything, and an entry's id needs a year of four digits. */
function sweepTime({ origin }: Network, now: Date): string {
  const time = new Date(origin.time ?? now);
  return (time.getUTCFullYear() >= 1970 && time.getUTCFullYear() <= 9999 ? time : now).toISOString();
}

/** The text of each file of a new entry, but for its checksums. */
export function encodeEntry(entry: NewEntry, now: Date): { record: EntryRecord; texts: Record<string, string> } {
  const { measurement, board, simulated, source, label = '', tags = [], notes = '' } = entry;
  const { network, raw, calibration, settings, extension } = measurement;
  const texts: Record<string, string> = { [LABELS_FILE]: encodeLabels({ label, tags, notes }) };
  const store = (role: string, trace: Network): StoredTrace => {
    const file = role + touchstoneExtension(trace);
    texts[file] = writeTouchstone(trace);
    return { file, origin: trace.origin };
  };

  const judged = network.hasPhase ? renormalise(network) : network;
  const mask = entry.mask ?? usualMask(board, [judged, simulated]);
  const verdict = judge(judged, mask);
  // A coupon's line looks like a through that was left on, and is meant to.
  const isCoupon = verdict.outcome === 'incomplete' && mask.length === 0 && entry.attachments?.['laminate.json'];
  const unchecked = {
    time: sweepTime(network, now),
    archived: now.toISOString(),
    ...spanOf(network),
    points: network.hz.length,
    sweep: store('sweep', network),
    raw: raw && store('raw', raw),
    simulated: simulated && store('simulated', simulated),
    design: board?.name ?? network.origin.design,
    ...{ settings, extension, source, mask },
    verdict: isCoupon ? { ...verdict, sentence: VERDICTS.coupon() } : verdict,
    previewDb: previewDb(judged),
  };
  // What could not be read back must not be acknowledged.
  const record = validate(recordSchema, unchecked, 'The sweep');
  texts[RECORD_FILE] = json({ ...ENTRY_FORMAT, ...record });
  if (calibration) texts[CALIBRATION_FILE] = writeCalibrationFile(calibration);
  if (board) texts[DESIGN_FILE] = writeBoardFile(board);
  for (const [name, text] of Object.entries(validate(attachmentsSchema, entry.attachments ?? {}, 'An attachment')))
    texts[ATTACHED + name] = text;
  return { record, texts };
}
