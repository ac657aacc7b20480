import { withOrigin } from '#rf/network.ts';
import type { Reading, ReadOptions, SweepFile } from './reading.ts';
import { withRisingFrequencies } from './rising-frequencies.ts';
import { readTable } from './table/read-table.ts';
import { isTouchstone } from './touchstone/detect-touchstone.ts';
import { textBytes, toText } from './text/decode-text.ts';
import { readTouchstone } from './touchstone/read-touchstone.ts';

/**
 * Reads any sweep file, or throws a `UserError`: an `UnclearTable` where options would help.
 * The traces keep the file's own reference impedance.
 */
export function readSweepFile(bytes: Uint8Array, fileName: string, options: ReadOptions = {}): SweepFile {
  const reading: Reading = { fileName, options, warnings: new Set() };
  const text = textBytes(bytes, reading);
  const { traces, format } = isTouchstone(text, fileName)
    ? readTouchstone(text, reading)
    : readTable(toText(text), reading);
  const sorted = traces.map((trace) => withRisingFrequencies(trace, reading));
  const warnings = [...reading.warnings];
  return {
    traces: sorted.map((trace) =>
      warnings.length > 0
        ? withOrigin(trace, { warnings: [...new Set([...(trace.origin.warnings ?? []), ...warnings])] })
        : trace,
    ),
    warnings,
    format,
  };
}
