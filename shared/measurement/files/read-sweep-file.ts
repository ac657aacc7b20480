import { withOrigin } from '#rf/network.ts';
import { citifile } from './dataset/citifile.ts';
import { readDataset } from './dataset/dataset.ts';
import { mdif } from './dataset/mdif.ts';
import { qucsDataset } from './dataset/qucs-dataset.ts';
import { spiceRaw } from './dataset/spice-raw.ts';
import { asTransmission, transmissionHint } from './held-parameter.ts';
import { checkLevels } from './plausibility.ts';
import type { Reading, ReadOptions, SweepFile } from './reading.ts';
import { withRisingFrequencies } from './rising-frequencies.ts';
import { readTable } from './table/read-table.ts';
import { isTouchstone } from './touchstone/detect-touchstone.ts';
import { textBytes, toText } from './text/decode-text.ts';
import { readTouchstone } from './touchstone/read-touchstone.ts';

const DATASET_FORMATS = [citifile, mdif, qucsDataset, spiceRaw];
const HEAD_BYTES = 32e3;

/**
 * Reads any sweep file but a workbook, or throws a `UserError`: an `UnclearTable` where options would help.
 * The traces keep the file's own reference impedance.
 */
export function readSweepFile(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): SweepFile {
  const reading: Reading = { fileName, options, warnings: new Set() };
  const text = textBytes(bytes, reading);
  const head = toText(text.subarray(0, HEAD_BYTES));
  const dataset = DATASET_FORMATS.find(({ mark }) => mark.test(head));
  const { traces, format } = dataset
    ? readDataset(dataset, toText(text), reading)
    : isTouchstone(text, fileName)
      ? readTouchstone(text, reading)
      : readTable(text, reading);

  const sorted = traces
    .map((trace) => withRisingFrequencies(trace, reading))
    .map((trace) => (options.holds === 'S21' && trace.ports === 1 ? asTransmission(trace) : trace));
  // One trace tells of a fault that a hundred variations share.
  for (const trace of sorted) if (reading.isOurs || checkLevels(trace, reading)) break;
  const isOpen = !options.holds && !options.columns && sorted.length === 1 && sorted[0].ports === 1;
  const isUnnamed = format.startsWith('Touchstone') || reading.assumedS11;
  const hint = isOpen && isUnnamed ? transmissionHint(fileName, head) : undefined;
  if (hint) reading.warnings.add(`${hint}, but it holds one unnamed trace, which was read as S11.`);

  const warnings = [...reading.warnings];
  return {
    traces: sorted.map((trace) =>
      warnings.length > 0
        ? withOrigin(trace, { warnings: [...new Set([...(trace.origin.warnings ?? []), ...warnings])] })
        : trace,
    ),
    warnings,
    format,
    ...(hint && { transmissionHint: hint }),
  };
}
